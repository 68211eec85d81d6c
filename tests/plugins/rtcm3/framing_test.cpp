#include "support/frames.hpp"

namespace test {

TEST_CASE("a frame is a message that is named by its number, and is written again as it was") {
  // The second frame is the empty one that casters send to keep a connection alive.
  const ByteBuffer stream = frames::rtcm(1005, ByteBuffer(17, 7)) + hex("D3 00 00 47 EA 4B");
  const auto messages = bench().decode("rtcm3", stream).all<Message>();
  REQUIRE(messages.size() == 2);
  CHECK(messages[0].name == "1005");
  CHECK(messages[1].name == "empty");
  CHECK(bench().convert("rtcm3", "rtcm3", stream).text == as_text(stream));
  check_conformance("rtcm3", stream, 20);
}

TEST_CASE("gpsdecode finds the same messages in a real stream") {
  NEEDS_CORPUS("rtcm3/rtklib_testglo_20091218.rtcm3");
  NEEDS_TOOL("gpsdecode");
  NEEDS_TOOL("jq");
  const Sandbox box;
  const std::string file = " $CORPUS/rtcm3/rtklib_testglo_20091218.rtcm3 ";
  const std::string ours = box.output_of("gnsspipe --strict --sink jsonl" + file + "| jq -r .name");
  CHECK(lines_of(ours).size() == 429);
  CHECK(ours == box.output_of("gpsdecode <" + file +
                              R"(| sed -n 's/.*"RTCM3".*"type":\([0-9]*\),"length.*/\1/p')"));
}

}  // namespace test
