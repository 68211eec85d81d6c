// How contributors get the real files, and what the tests say without them.

#include "support/support.hpp"

namespace test {
namespace {

const std::string fetch = "GNSSPIPE_CORPUS_SERVER=file://$PWD/server $SOURCE/scripts/fetch-corpus ";

/// Holds a repository whose one file has changed since the commit that `list.tsv` names.
struct WithRepository : Sandbox {
  WithRepository() {
    write("server/owner/name/logs/a log.bin", hex("00 0D 0A FF"));
    output_of(R"sh(
      set -e
      export GIT_CONFIG_GLOBAL=/dev/null
      commit() { git add . && git -c user.name=test -c user.email=test@example.org commit -qm "$1"; }
      list=$PWD/list.tsv
      cd server/owner/name
      git init -q && git config uploadpack.allowFilter true && commit first
      printf 'heading\nacme/a.bin\towner/name\t%s\tlogs/a log.bin\t%s\tMIT\n' \
        "$(git rev-parse HEAD)" "$(sha256sum < 'logs/a log.bin' | cut -c-64)" > "$list"
      echo later > 'logs/a log.bin' && commit second)sh");
  }
};

/// Runs one test of real files through CTest, which must not write into the build folder.
Outcome run_corpus_test(const Sandbox& box, const std::string& environment) {
  box.write("CTestTestfile.cmake",
            "include(\"" + build_path("tests/CTestTestfile.cmake") + "\")\n");
  return box.run("unset GNSSPIPE_SKIPS_FAIL; GNSSPIPE_CORPUS=$PWD/corpus " + environment +
                 " ctest --no-tests=error -R 'a raw dump of a real binary file'");
}

}  // namespace

TEST_CASE_METHOD(WithRepository, "a file is fetched as it was at its commit, and only once") {
  NEEDS_TOOL("git");
  CHECK_CONTAINS(output_of(fetch + "corpus list.tsv"), "1 fetched, 0 there already, 0 failed");
  CHECK(read("corpus/acme/a.bin") == as_text(hex("00 0D 0A FF")));
  CHECK_CONTAINS(output_of("rm -rf server; " + fetch + "corpus list.tsv"), "1 there already");
}

TEST_CASE_METHOD(WithRepository, "a file that is gone or changed is named, and stops no other") {
  NEEDS_TOOL("git");
  const Outcome outcome = run(R"(
    { echo heading
      sed -n '2 { s/^acme/gone/; s|owner/name|owner/other|; p }' list.tsv
      sed -n '2 { s/^acme/changed/; s/.\tMIT/x\tMIT/; p }' list.tsv
      sed -n 2p list.tsv; } > mixed.tsv; )" +
                              fetch + "corpus mixed.tsv");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.err, "gone/a.bin: cannot get logs/a log.bin");
  CHECK_CONTAINS(outcome.err, "changed/a.bin: logs/a log.bin in owner/name has another hash");
  CHECK(output_of("find corpus -type f") == "corpus/acme/a.bin\n");
}

TEST_CASE("the real files are those of the list") {
  NEEDS_CORPUS("almanac/");
  CHECK(Sandbox().output_of(R"(cd $CORPUS && awk -F'\t' 'NR > 1 {print $5 "  " $1}' )"
                            "$SOURCE/tests/corpus.tsv | sha256sum --check --quiet "
                            "--ignore-missing") == "");
}

TEST_CASE("a test whose file is missing is reported as skipped, or in CI as failed") {
  const Sandbox box;
  const Outcome lenient = run_corpus_test(box, "");
  CHECK(lenient.status == 0);
  CHECK_CONTAINS(lenient.out, "***Skipped");
  const Outcome strict = run_corpus_test(box, "GNSSPIPE_SKIPS_FAIL=1");
  CHECK(strict.status != 0);
  CHECK_CONTAINS(strict.out, "***Failed");
}

TEST_CASE("a missing file does not hide a failure on another") {
  const Sandbox box;
  box.write("corpus/skytraq/skytraq.bin", "");
  CHECK_CONTAINS(run_corpus_test(box, "").out, "***Failed");
}

}  // namespace test
