// Holds today's build to every release. Each numbered folder here was made by `freeze`, and is
// never edited: a failure means that the change breaks what users already have.

#include <gnsspipe/text.hpp>

#include <nlohmann/json.hpp>

#include <filesystem>
#include <set>

#include "support/support.hpp"

namespace test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

const std::string command = "gnsspipe --at 2023-01-01 ";

std::vector<fs::path> entries_of(const fs::path& folder) {
  const std::set<fs::path> sorted(fs::directory_iterator(folder), {});
  REQUIRE_FALSE(sorted.empty());
  return {sorted.begin(), sorted.end()};
}

fs::path each_release() {
  std::vector<fs::path> folders = entries_of(source_path("tests/releases"));
  std::erase_if(folders,
                [](const fs::path& path) { return !parse_integer(path.filename().string()); });
  return GENERATE_COPY(from_range(folders));
}

std::string text_of(const fs::path& file) { return std::string(as_text(read_file(file))); }
std::string argument(const fs::path& path) { return " '" + path.string() + "' "; }

Lines missing_lines(const std::string& then, const std::string& now) {
  const Lines kept = lines_of(now);
  const std::set<std::string> present(kept.begin(), kept.end());
  Lines missing = lines_of(then);
  std::erase_if(missing, [&](const std::string& line) { return present.contains(line); });
  return missing;
}

/// A record may have gained members. One that is read from a dump has no `raw` of its own.
Lines changed_values(const std::string& then, const std::string& now) {
  const Lines old_lines = lines_of(then);
  const Lines new_lines = lines_of(now);
  if (old_lines.size() != new_lines.size()) return {"the number of records"};
  Lines changed;
  for (std::size_t index = 0; index < old_lines.size(); ++index) {
    nlohmann::json record = nlohmann::json::parse(old_lines[index]);
    record.erase("raw");
    for (const auto& change :
         nlohmann::json::diff(record, nlohmann::json::parse(new_lines[index]))) {
      if (change.at("op") != "add") changed.push_back(std::to_string(index + 1) + change.dump());
    }
  }
  return changed;
}

/// Calls `check` with each frozen input, and the name of its dumps without their extension.
void for_each_input(const fs::path& release, const auto& check) {
  for (const fs::path& format : entries_of(release / "inputs")) {
    for (const fs::path& input : entries_of(format)) {
      CAPTURE(input.string());
      check(input, (release / "dumps" / format.filename() / input.filename()).string());
    }
  }
}

}  // namespace

TEST_CASE("a release's flags, options, columns and exit statuses are all still there") {
  NEEDS_TOOL("python3");
  const fs::path release = each_release();
  const std::string now =
      Sandbox().output_of("$SOURCE/tests/releases/list-interface" + argument(release));
  CHECK(missing_lines(text_of(release / "interface.txt"), now) == Lines());
}

TEST_CASE("a release's headers and public names are all still there") {
  NEEDS_TOOL("python3");
  NEEDS_TOOL("clang++");
  const fs::path release = each_release();
  const std::string now =
      Sandbox().output_of("$SOURCE/tests/releases/list-public-names $SOURCE/framework/include");
  CHECK(missing_lines(text_of(release / "public-names.txt"), now) == Lines());
}

TEST_CASE("a release's dumps open whole") {
  const Sandbox box;
  for_each_input(each_release(), [&](const fs::path& /*input*/, const std::string& name) {
    for (const std::string& dump : {name + ".plain.jsonl", name + ".raw.jsonl"}) {
      const Outcome outcome = box.run(command + "--strict --sink jsonl" + argument(dump));
      CHECK(outcome.status == 0);
      CHECK(outcome.err == "");
      CHECK(changed_values(text_of(dump), outcome.out) == Lines());
    }
  });
}

TEST_CASE("a release's raw dumps encode to their inputs, byte for byte") {
  const Sandbox box;
  for_each_input(each_release(), [&](const fs::path& input, const std::string& name) {
    const std::string format = input.parent_path().filename();
    if (format == "rinex") return;  // It has sinks, but no encoder.
    CHECK(box.output_of(command + "--sink " + format + argument(name + ".raw.jsonl")) ==
          text_of(input));
  });
}

TEST_CASE("an edit in a release's raw dump takes effect") {
  NEEDS_TOOL("jq");
  const fs::path dumps = each_release() / "dumps/skytraq";
  const auto first_fix_after = [&](const std::string& edit) {
    return nlohmann::json::parse(Sandbox().output_of(
        "jq -c 'if .raw.offset == 0 then " + edit + " else . end'" +
        argument(dumps / "log.raw.jsonl") + "| " + command + "--sink skytraq | " + command +
        "--plugin skytraq --sink jsonl | sed -n 1p"));
  };
  CHECK(first_fix_after(".poi = true").at("poi") == true);
  CHECK(first_fix_after(".raw.layouts[0].fields.speed = 36").at("speed_mps") == 10.0);
}

TEST_CASE("a release's schemas load, with every field in its place") {
  const Sandbox box;
  const fs::path release = each_release();
  for (fs::path schema : entries_of(release / "schemas")) {
    if (schema.extension() != ".xml") continue;
    CAPTURE(schema.string());
    const std::string now =
        box.output_of("cd" + argument(release) + "&& gnsspipe --check-schema schemas/" +
                      schema.filename().string());
    CHECK(missing_lines(text_of(schema.replace_extension(".txt")), now) == Lines());
  }
}

TEST_CASE("a release's formats in XML alone decode and encode as they did") {
  const Sandbox box;
  const fs::path release = each_release();
  for (const fs::path& sample : entries_of(release / "formats")) {
    if (sample.has_extension()) continue;
    const std::string name = sample.filename();
    CAPTURE(name);
    const std::string with_schema =
        command + "--schema" + argument(release / "schemas" / (name + ".xml"));
    CHECK(changed_values(text_of(sample.string() + ".plain.jsonl"),
                         box.output_of(with_schema + "--sink jsonl" + argument(sample))) ==
          Lines());
    for (const char* dump : {".plain.jsonl", ".raw.jsonl"}) {
      CHECK(box.output_of(with_schema + "--plugin jsonl --sink " + name +
                          argument(sample.string() + dump)) == text_of(sample));
    }
  }
}

TEST_CASE("a release's example plugin and program build against an installation, and work") {
  const Sandbox box;
  const fs::path release = each_release();
  box.output_of("cmake --install" + argument(build_path("")) + "--prefix prefix");
  for (const auto& [example, target] :
       {std::pair<std::string, std::string>{"plugin", "gnsspipe_acme"}, {"library", "top_speed"}}) {
    box.output_of("cmake -G Ninja -S" + argument(release / example) + "-B " + example +
                  " -DCMAKE_PREFIX_PATH=$PWD/prefix " GNSSPIPE_TOOLCHAIN " >&2 && cmake --build " +
                  example + " --target " + target + " >&2");
  }
  const std::string with_plugin = "GNSSPIPE_PLUGIN_PATH=plugin prefix/bin/gnsspipe";
  const std::string sample = argument(release / "plugin/sample.acme");
  CHECK_CONTAINS(box.output_of(with_plugin + sample), "4 fixes");
  CHECK_CONTAINS(box.output_of(with_plugin + " --check-plugin" + sample), "it conforms");
  // The log holds the example of SkyTraq's application note, which reaches this speed.
  CHECK(box.output_of("library/top_speed" + argument(release / "inputs/skytraq/log")) ==
        "107.0 km/h\n");
}

}  // namespace test
