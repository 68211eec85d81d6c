#include "support/support.hpp"

#include <gnsspipe/plugin_loader.hpp>
#include <gnsspipe/text.hpp>

#include <sys/wait.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace test {
namespace {

namespace fs = std::filesystem;

/// The name itself, and for a folder the files that tests/corpus.tsv lists in it.
std::vector<std::string> corpus_entries(const std::string& name) {
  std::vector<std::string> entries{name};
  if (!name.ends_with('/')) return entries;
  for (const std::string& row : lines_of(as_text(read_file(source_path("tests/corpus.tsv"))))) {
    if (row.starts_with(name)) entries.push_back(row.substr(0, row.find('\t')));
  }
  return entries;
}

}  // namespace

bool skip_unless(bool is_met, const std::string& need) {
  if (is_met) return false;
  if (std::getenv("GNSSPIPE_SKIPS_FAIL") != nullptr) FAIL("this test needs " << need);
  std::printf("SKIPPED: needs %s\n", need.c_str());
  return true;
}

bool skip_without_corpus(std::initializer_list<std::string> names) {
  for (const std::string& name : names) {
    for (const std::string& entry : corpus_entries(name)) {
      if (skip_unless(fs::exists(corpus_path(entry)), corpus_path(entry))) return true;
    }
  }
  return false;
}

bool has_tool(const std::string& name) { return Sandbox().run("command -v " + name).status == 0; }

const Registry& registry() {
  static const Registry loaded = [] {
    Registry all;
    for (const PluginFile& file : load_plugins(all, {build_path("lib/gnsspipe")})) {
      if (!file.rejection.empty()) throw Error(file.path + ": " + file.rejection);
    }
    return all;
  }();
  return loaded;
}

Workbench bench(OptionValues options, std::optional<Time> at) {
  return {registry(), {.options = std::move(options), .reference = {at, utc("2026-01-01")}}};
}

Time utc(std::string_view iso) { return Time::parse(iso).value(); }
ByteBuffer hex(std::string_view digits) { return from_hex(digits).value(); }

ByteBuffer operator+(ByteBuffer first, Bytes second) {
  append(first, second);
  return first;
}

std::string corpus_path(std::string_view name) {
  const char* folder = std::getenv("GNSSPIPE_CORPUS");
  return fs::absolute(folder != nullptr ? folder : source_path("../shared/corpus")) / name;
}

std::string source_path(std::string_view name) { return fs::path(GNSSPIPE_SOURCE_DIR) / name; }
std::string build_path(std::string_view name) { return fs::path(GNSSPIPE_BINARY_DIR) / name; }

ByteBuffer read_file(const std::string& path) {
  ByteBuffer bytes(fs::file_size(path));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
  return bytes;
}

ByteBuffer read_corpus(std::string_view name) {
  Input input(corpus_path(name));
  ByteBuffer bytes;
  for (Bytes piece = input.read(); !piece.empty(); piece = input.read()) append(bytes, piece);
  return bytes;
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  for (std::string_view line : split(text, '\n')) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.emplace_back(line);
  }
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

std::size_t count_of(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

void check_conformance(std::string_view format, Bytes bytes, std::uint32_t mutants,
                       const OptionValues& options) {
  const std::vector<std::string> none;
  CHECK(bench(options).check(format, bytes, 1) == none);
  for (std::uint32_t seed = 0; seed < mutants; ++seed) {
    CAPTURE(seed);
    CHECK(bench(options).check(format, mutate(bytes, seed), seed) == none);
  }
}

Sandbox::Sandbox() : root_(fs::temp_directory_path() / "gnsspipe-test-XXXXXX") {
  if (::mkdtemp(root_.data()) == nullptr) throw Error("cannot make a temporary folder");
  fs::create_directory(path(""));
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

std::string Sandbox::path(std::string_view name) const { return fs::path(root_) / "work" / name; }

void Sandbox::write(std::string_view name, Bytes content) const { write(name, as_text(content)); }

void Sandbox::write(std::string_view name, std::string_view content) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Sandbox::read(std::string_view name) const {
  return std::string(as_text(read_file(path(name))));
}

bool Sandbox::has(std::string_view name) const { return fs::exists(path(name)); }

Outcome Sandbox::run(const std::string& command) const {
  write("../script",
        "set -o pipefail; unset GNSSPIPE_PLUGIN_PATH\n"
        "export XDG_STATE_HOME=$PWD/../state\nPATH='" +
            build_path("bin") + "':$PATH CORPUS='" + corpus_path("") + "' SOURCE='" +
            source_path("") + "'\n" + command);
  const std::string shell = "cd '" + path("") + "' && bash ../script </dev/null >../out 2>../err";
  const int status = std::system(shell.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

Outcome Sandbox::run_with_simulator(const std::string& arguments,
                                    const std::string& command) const {
  return run("exec 9< <(exec timeout 200 gnsspipe --action simulate " + arguments +
             " 2>simulator.log)\n"
             "simulator=$!; trap 'kill $simulator 2>/dev/null; wait $simulator' EXIT\n"
             "read -r DEVICE <&9 || { cat simulator.log >&2; exit 99; }\n" +
             command);
}

std::string Sandbox::output_of(const std::string& command) const {
  const Outcome outcome = run(command);
  INFO(command << "\n" << outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.out;
}

}  // namespace test
