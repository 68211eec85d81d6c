// What must hold for every plugin, present and future.

#include <gnsspipe/detection.hpp>
#include <gnsspipe/fuzz.hpp>

#include <filesystem>
#include <map>
#include <set>

#include "support/support.hpp"

namespace test {
namespace {

std::vector<std::filesystem::path> files_in(const std::string& folder) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    files.push_back(entry.path());
  return files;
}

}  // namespace

TEST_CASE("every format's fuzzing seeds and past findings conform") {
  for (const Format& format : registry().formats()) {
    const auto seeds = files_in(source_path("fuzz/seeds/" + format.name));
    CHECK_FALSE(seeds.empty());
    const FuzzDriver driver(registry(), {format.name});
    for (const auto& seed : seeds) {
      CAPTURE(seed.string());
      CHECK(driver.check(read_file(seed)) == std::vector<std::string>());
    }
  }
}

TEST_CASE("every real file is detected by its content") {
  const std::map<std::string, std::string> formats{
      {"almanac", "almanac"}, {"epo", "mtk_epo"},     {"nmea", "nmea"},     {"novatel", "novatel"},
      {"rinex", "rinex"},     {"skytraq", "skytraq"}, {"teseo", "st_agnss"}};
  for (const auto& [folder, format] : formats) {
    NEEDS_CORPUS(folder + "/");
    for (const auto& file : files_in(corpus_path(folder))) {
      // These hold the expected values for the other files.
      if (std::set<std::string>{".chk", ".gpx", ".txt"}.contains(file.extension())) continue;
      Input input(file);
      CHECK(file.string() + ": " + detect_format(registry(), file.string(), input.head()).name ==
            file.string() + ": " + format);
    }
  }
}

TEST_CASE("noise and prose are in no format") {
  ByteBuffer noise(probe_size);
  std::uint64_t state = 5;
  for (int trial = 0; trial < 4; ++trial) {
    for (std::uint8_t& byte : noise)
      byte = static_cast<std::uint8_t>((state = state * 6364136223846793005U + 1) >> 56);
    CHECK(rank_formats(registry(), noise).empty());
  }
  for (const char* name :
       {"README.md", "CMakeLists.txt", "schemas/gnsspipe.xsd", "CMakePresets.json"}) {
    CAPTURE(name);
    CHECK(rank_formats(registry(), Input(source_path(name)).head()).empty());
  }
}

TEST_CASE("a raw dump of a real binary file is encoded again byte for byte") {
  const auto [format, name] = GENERATE(
      table<std::string, std::string>({{"skytraq", "skytraq/skytraq.bin"},
                                       {"skytraq", "skytraq/skytraq-realdata.bin"},
                                       {"skytraq", "skytraq/skytraq-miniHomer2_8.bin"},
                                       {"skytraq", "skytraq/skytraq-bin.log"},
                                       {"skytraq", "skytraq/skytraq-A8.log"},
                                       {"novatel", "novatel/edie_alllogs.BIN"},
                                       {"novatel", "novatel/gavlab_OnceEachAgain.GPS"},
                                       {"novatel", "novatel/gavlab_MorePropak.GPS"},
                                       {"novatel", "novatel/rtklib_oem3_20090410.gps"},
                                       {"novatel", "novatel/gnsstk_oem4_rawephemb.bin"},
                                       {"mtk_epo", "epo/harbour_EPO_BAD.BIN"},
                                       {"mtk_epo", "epo/casper_EPO_GPS_3_1.DAT"},
                                       {"st_agnss", "teseo/gps_almanac_2009-12-19.nmea"}}));
  NEEDS_CORPUS(name);
  CAPTURE(name);
  const ByteBuffer original = read_corpus(name);
  const Converted dump = bench({{"raw", "true"}}).convert(format, "jsonl", original);
  CHECK((bench().convert("jsonl", format, dump.bytes()).text == as_text(original)));
}

}  // namespace test
