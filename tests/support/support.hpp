#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <gnsspipe/conformance.hpp>
#include <gnsspipe/error.hpp>

/// If the need is not met, the test ends, and CTest reports it as skipped. With
/// $GNSSPIPE_SKIPS_FAIL set, it fails instead.
#define NEEDS(is_met, need) \
  if (test::skip_unless(is_met, need)) return
/// It takes the names of files. A name that ends in a slash means a folder's listed files.
#define NEEDS_CORPUS(...) \
  if (test::skip_without_corpus({__VA_ARGS__})) return
#define NEEDS_TOOL(name) NEEDS(test::has_tool(name), name)

#define CHECK_NEAR(value, expected, margin) \
  CHECK_THAT(value, Catch::Matchers::WithinAbs(expected, margin))
#define CHECK_CONTAINS(text, part) CHECK_THAT(std::string(text), test::contains(part))

namespace test {

using namespace gnsspipe;
using namespace std::chrono_literals;

inline auto contains(const std::string& part) {
#if CATCH_VERSION_MAJOR >= 3
  return Catch::Matchers::ContainsSubstring(part);
#else
  return Catch::Matchers::Contains(part);
#endif
}

bool skip_unless(bool is_met, const std::string& need);
bool skip_without_corpus(std::initializer_list<std::string> names);
bool has_tool(const std::string& name);

/// Every built plugin, loaded as the command loads it.
const Registry& registry();
/// The clock stands at 2026-01-01.
Workbench bench(OptionValues options = {}, std::optional<Time> at = {});

Time utc(std::string_view iso);
ByteBuffer hex(std::string_view digits);
ByteBuffer operator+(ByteBuffer first, Bytes second);

std::string corpus_path(std::string_view name);
std::string source_path(std::string_view name);
std::string build_path(std::string_view name);
ByteBuffer read_file(const std::string& path);
ByteBuffer read_corpus(std::string_view name);
std::vector<std::string> lines_of(std::string_view text);
std::size_t count_of(std::string_view text, std::string_view part);

/// Fails the test unless the bytes, and some mutants of them, have the conformance properties.
void check_conformance(std::string_view format, Bytes bytes, std::uint32_t mutants = 0,
                       const OptionValues& options = {});

struct Outcome {
  int status{};
  std::string out;
  std::string err;
};

/// A temporary folder in which commands run.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::string path(std::string_view name) const;
  void write(std::string_view name, Bytes content) const;
  void write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;
  bool has(std::string_view name) const;

  /// Through bash, with the built `gnsspipe` on the path, and `$CORPUS` and `$SOURCE` set.
  Outcome run(const std::string& command) const;
  /// The standard output of a command that must succeed.
  std::string output_of(const std::string& command) const;
  /// Runs a command while `gnsspipe --action simulate ARGUMENTS` plays a receiver at `$DEVICE`.
  /// What the simulator says is left in the file `simulator.log`.
  Outcome run_with_simulator(const std::string& arguments, const std::string& command) const;

 private:
  std::string root_;
};

}  // namespace test

template <>
struct Catch::StringMaker<gnsspipe::Time> {
  static std::string convert(gnsspipe::Time time) { return to_string(time); }
};

template <>
struct Catch::StringMaker<gnsspipe::Record> {
  static std::string convert(const gnsspipe::Record& record) { return to_string(record); }
};

template <>
struct Catch::StringMaker<gnsspipe::Damage> {
  static std::string convert(const gnsspipe::Damage& damage) {
    return to_string(damage.place) + ": " + damage.cause + "; " + std::to_string(damage.skipped);
  }
};
