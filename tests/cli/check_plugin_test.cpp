#include "support/support.hpp"

namespace test {
namespace {

/// Its frames have no sync pattern and no checksum.
constexpr std::string_view plain_schema = R"(<schema version="1" bit-order="msb-first">
    <format name="plain" summary="Nothing but positions"/>
    <layout name="header" bytes="1"><field name="unit" bits="8"/></layout>
    <frame name="frame" header="header" bytes="6"/>
    <layout name="place" bytes="5">
      <field name="latitude" bits="16" sign="twos-complement" scale="1/400"/>
      <field name="longitude" bits="16" sign="twos-complement" scale="1/200"/>
      <field name="speed" bits="8"/>
    </layout>
    <message layout="place">
      <fix latitude="latitude" longitude="longitude" speed="speed"/>
    </message>
  </schema>)";

/// Builds the example plugin after an edit of its source, against the build tree.
class EditedExample : public Sandbox {
 public:
  Outcome check(const std::string& edit, const std::string& arguments = "") const {
    write(
        "schemas.hpp",
        "#include <gnsspipe/schema.hpp>\n"
        "#include <gnsspipe/version.hpp>\n"
        "namespace schemas { inline const gnsspipe::Schema& acme() {\n"
        "  static const auto schema = gnsspipe::Schema::load(\"acme.xml\"); return schema; } }\n"
        "void register_acme(gnsspipe::Registry&);\n"
        "extern \"C\" { extern const std::uint32_t gnsspipe_abi_version = gnsspipe::abi_version;\n"
        "void gnsspipe_register(gnsspipe::Registry& registry) { register_acme(registry); } }\n");
    output_of("cp $SOURCE/examples/plugin/{acme.xml,sample.acme} . && mkdir -p lib && sed '" +
              edit +
              "' $SOURCE/examples/plugin/acme.cpp > acme.cpp && "
              "c++ -std=c++20 -shared -fPIC -I$SOURCE/framework/include acme.cpp -o lib/acme.so");
    return run("GNSSPIPE_PLUGIN_PATH=lib gnsspipe --check-plugin sample.acme " + arguments);
  }
};

}  // namespace

TEST_CASE_METHOD(EditedExample, "the plugin check fails a plugin whose encoder writes nothing") {
  NEEDS_TOOL("c++");
  const Outcome outcome = check("/out << envelope/d");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.out, "FAILED: encoding is faithful: it lost 4 of 4 fixes");
}

TEST_CASE_METHOD(EditedExample, "the plugin check passes a sound plugin that cannot be detected") {
  NEEDS_TOOL("c++");
  const Outcome outcome = check(
      GENERATE("/[.]probe =/d", "s/return probe_frames/return 0 * probe_frames/"), "--plugin acme");
  CHECK(outcome.status == 0);
  CHECK_CONTAINS(outcome.out, "it is not detected");
  CHECK_CONTAINS(outcome.out, "encoded and read again: 4 fixes");
  CHECK_CONTAINS(outcome.out, "it conforms, and so do 200 mutants");
}

TEST_CASE_METHOD(Sandbox, "the plugin check passes a schema that cannot be detected") {
  write("plain.xml", plain_schema);
  write("sample.bin", hex("07 4B28 0910 0C  07 4B29 0912 0D"));
  const std::string report = output_of("gnsspipe --schema plain.xml --check-plugin sample.bin");
  CHECK_CONTAINS(report, "2 fixes as plain");
  CHECK_CONTAINS(report, "it is not detected, so users must name the format");
  CHECK_CONTAINS(report, "it conforms");
}

TEST_CASE_METHOD(Sandbox, "the plugin check fails a sample that a probe should have detected") {
  write("sample.txt", "$GPGLL,4807.038,N,01131.000,E,123519,A\n$PSTMEPHEM,1,1,00\n");
  const Outcome outcome = run("gnsspipe --plugin nmea --check-plugin sample.txt");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.out, "FAILED: the sample is not detected as this format");
}

}  // namespace test
