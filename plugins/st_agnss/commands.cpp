#include "commands.hpp"

#include <gnsspipe/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace st_agnss {
namespace {

struct CommandForm {
  std::string_view address;
  std::string_view argument{};  ///< The name of the only one, if it has one.
};

constexpr std::string_view init_time = "PSTMINITTIME";
constexpr std::string_view init_gps = "PSTMINITGPS";

// clang-format off
constexpr auto command_forms = std::to_array<CommandForm>({
    {init_time}, {"PSTMINITTIMEOK"}, {"PSTMINITTIMEERROR"},
    {init_gps}, {"PSTMINITGPSOK"}, {"PSTMINITGPSERROR"},
    {"PSTMEPHEMOK"}, {"PSTMEPHEMERROR"}, {"PSTMDUMPEPHEMS"}, {"PSTMCLREPHS"},
    {"PSTMALMANACOK"}, {"PSTMALMANACERROR"}, {"PSTMDUMPALMANAC"}, {"PSTMCLRALMS"},
    {"PSTMCFGAGPS", "enable"}, {"PSTMCFGAGPSOK"}, {"PSTMCFGAGPSERROR"},
    {"PSTMSAVEPAR"}, {"PSTMSAVEPAROK"}, {"PSTMSAVEPARERROR"},
    {"PSTMSTAGPSONOFF", "on"}, {"PSTMPOLSTARTED"}, {"PSTMPOLSUSPENDED"}, {"PSTMPOLONOFFERROR"},
    {"PSTMSTAGPSINVALIDATE", "database"}, {"PSTMSTAGPSINVALIDATEOK", "database"},
    {"PSTMSTAGPSINVALIDATEERROR"},
    {"PSTMGETAGPSSTATUS"}, {"PSTMAGPSSTATUS", "status"},
    {"PSTMSRR"}, {"PSTMCOLD", "mask"}, {"PSTMWARM"}, {"PSTMHOT"},
    {"PSTMGPSSUSPEND"}, {"PSTMGPSSUSPENDED"}, {"PSTMGPSRESTART"}});
// clang-format on

constexpr std::size_t position_field_count = 5;
constexpr double lowest_height = -1500;
constexpr double greatest_height = 100'000;

const CommandForm* find_form(std::string_view address) {
  const auto* found =
      std::find_if(command_forms.begin(), command_forms.end(),
                   [&](const CommandForm& form) { return form.address == address; });
  return found != command_forms.end() ? found : nullptr;
}

bool fits_command(const RoughPosition& rough) {
  return std::abs(rough.position.latitude) <= 90 && std::abs(rough.position.longitude) <= 180 &&
         rough.height >= lowest_height && rough.height <= greatest_height;
}

Time read_clock(const Sentence& sentence, std::size_t first) {
  const auto part = [&](std::size_t index) {
    const std::int64_t value = parse_integer(sentence[first + index]).value_or(-1);
    return value >= 0 && value <= 9999 ? static_cast<int>(value) : -1;
  };
  const auto time =
      Time::from_calendar(TimeScale::utc, {part(2), part(1), part(0), part(3), part(4), part(5)});
  if (!time) throw ValueError("impossible date or time");
  return *time;
}

std::string write_clock(Time time) {
  const Calendar clock = time.rounded(std::chrono::seconds(1)).calendar();
  return fmt::format("{:02},{:02},{},{:02},{:02},{:02}", clock.day, clock.month, clock.year,
                     clock.hour, clock.minute, std::min(clock.second, 59));
}

/// `sides` holds the letter of positive angles, and then that of negative ones.
std::optional<double> read_degrees(std::string_view digits, std::string_view side,
                                   std::string_view sides) {
  const double packed = parse_number(digits).value_or(-1);
  const double minutes = std::fmod(packed, 100);
  side = trim(side);
  if (packed < 0 || minutes >= 60 || side.size() != 1 || sides.find(side) > 1) return {};
  const double degrees = std::floor(packed / 100) + minutes / 60;
  return side[0] == sides[0] ? degrees : 0 - degrees;
}

std::string write_degrees(double degrees, int width, std::string_view sides) {
  const long thousandths = std::lround(std::abs(degrees) * 60'000);
  return fmt::format("{:0{}}{:02}.{:03},{}", thousandths / 60'000, width, thousandths / 1000 % 60,
                     thousandths % 1000, sides[degrees < 0 && thousandths != 0 ? 1 : 0]);
}

void read_position(const Sentence& sentence, Attributes& fields) {
  const auto position = read_lat_lon(sentence, 0);
  const auto height = parse_number(sentence[4]);
  if (!position || !height || !fits_command({*position, *height})) return;
  fields.add("latitude", position->latitude);
  fields.add("longitude", position->longitude);
  fields.add("height_m", *height);
}

std::string write_start_message(const Message& message) {
  if (!message.time) throw ValueError(message.name + " has no time");
  if (message.name == init_time) return write_start(*message.time, {});
  const std::optional<RoughPosition> rough = RoughPosition::of(message);
  if (!rough) throw ValueError(message.name + " has no possible position");
  return write_start(*message.time, rough);
}

/// A message may have been edited, and must not smuggle in anything but one sentence.
std::string require_one_sentence(std::string text, const Message& message) {
  const std::optional<Scan> scan = scan_sentence(as_bytes(text), true);
  if (!scan || scan->result != Scan::Result::frame || scan->size + 2 != text.size()) {
    throw ValueError(message.name + " makes no sound sentence");
  }
  return text;
}

}  // namespace

bool is_known_command(std::string_view address) { return find_form(address) != nullptr; }

std::optional<Message> read_command(const Sentence& sentence) {
  const CommandForm* form = find_form(sentence.address);
  if (form == nullptr) return {};
  Message message{.format = format_name, .name = std::string(sentence.address)};
  if (form->address == init_time) {
    message.time = read_clock(sentence, 0);
  } else if (form->address == init_gps) {
    message.time = read_clock(sentence, position_field_count);
    read_position(sentence, message.fields);
  } else if (!sentence.fields.empty()) {
    const auto number = parse_integer(sentence[0]);
    if (form->argument.empty() || sentence.fields.size() > 1 || !number) return {};
    message.fields.add(form->argument, *number);
  }
  return message;
}

std::string write_command(const Message& message) {
  if (!message.bytes.empty()) {
    return require_one_sentence(std::string(as_text(message.bytes)) + "\r\n", message);
  }
  const CommandForm* form = find_form(message.name);
  if (form == nullptr) throw ValueError(fmt::format("no command is called '{}'", message.name));
  if (form->address == init_time || form->address == init_gps) return write_start_message(message);
  if (message.fields.empty()) return make_sentence(message.name);
  const auto number = message.fields.integer(form->argument);
  if (!number) throw ValueError(message.name + " takes no such field or value");
  return make_sentence(fmt::format("{},{}", message.name, *number));
}

RoughPosition RoughPosition::parse(std::string_view text) {
  if (const auto place = parse_geodetic(text)) {
    const RoughPosition rough{place->position, place->height};
    if (fits_command(rough)) return rough;
  }
  throw UsageError(fmt::format(
      "option 'position' takes LAT,LON,HEIGHT in degrees and in metres from {} to {}, such as "
      "48.19,11.57,530, not '{}'",
      lowest_height, greatest_height, text));
}

std::optional<RoughPosition> RoughPosition::of(const Message& message) {
  const auto number = [&](std::string_view name) {
    return message.fields.number(name).value_or(NAN);
  };
  const RoughPosition rough{{number("latitude"), number("longitude")}, number("height_m")};
  return fits_command(rough) ? std::optional(rough) : std::nullopt;
}

Option RoughPosition::option() {
  return {.name = "position",
          .help = "LAT,LON,HEIGHT in degrees and metres, good to 30 km. It is sent with the time.",
          .example = "48.1,11.6,520"};
}

std::optional<LatLon> read_lat_lon(const Sentence& sentence, std::size_t first) {
  const auto latitude = read_degrees(sentence[first], sentence[first + 1], "NS");
  const auto longitude = read_degrees(sentence[first + 2], sentence[first + 3], "EW");
  if (!latitude || !longitude || !fits_command({{*latitude, *longitude}})) return {};
  return LatLon{*latitude, *longitude};
}

std::string write_lat_lon(LatLon position) {
  return write_degrees(position.latitude, 2, "NS") + "," +
         write_degrees(position.longitude, 3, "EW");
}

std::string write_start(Time time, const std::optional<RoughPosition>& position) {
  if (!position) return make_sentence(fmt::format("{},{}", init_time, write_clock(time)));
  return make_sentence(fmt::format("{},{},{:04},{}", init_gps, write_lat_lon(position->position),
                                   std::lround(position->height), write_clock(time)));
}

}  // namespace st_agnss
