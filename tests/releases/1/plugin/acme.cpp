// A complete plugin. It needs C++ for just one thing: a step rests on the fix before it.

#include <gnsspipe/plugin.hpp>

#include "schemas.hpp"

namespace acme {

using namespace gnsspipe;

const Envelope& envelope() { return schemas::acme().envelope("frame"); }

class AcmeFramer final : public SyncFramer {
 public:
  AcmeFramer() : SyncFramer({&envelope()}) {}
};

/// Names are looked up once, here, and never for each record.
struct Fields {
  const Layout& position = schemas::acme().layout("position");
  const Field& time = position["time"];
  const Field& latitude = position["latitude"];
  const Field& longitude = position["longitude"];
  const Layout& step = schemas::acme().layout("step");
  const Field& seconds = step["seconds"];
  const Field& north = step["north"];
  const Field& east = step["east"];
};

class AcmeDecoder final : public RecordDecoder {
 public:
  void decode(const Frame& frame, DecoderOutput& out) override {
    const Bytes payload = envelope().payload(frame.bytes);
    const MessageSpec* message = schemas::acme().find_message(envelope().id(frame.bytes));
    envelope().dissect(frame.bytes, out);
    if (message == nullptr || !message->layout->matches(payload))
      return out.warn("unknown message");
    out.dissect(*message->layout, payload);

    if (message->layout == &fields_.position) {
      last_ = Fix{
          .time = Time::from_week(TimeScale::gps, 0, fields_.time.value(payload)),
          .position = LatLon{fields_.latitude.value(payload), fields_.longitude.value(payload)}};
    } else if (last_) {
      last_->time = *last_->time + std::chrono::seconds(fields_.seconds.integer(payload));
      last_->position->latitude += fields_.north.value(payload);
      last_->position->longitude += fields_.east.value(payload);
    } else {
      return out.damage("step with no position before it");
    }
    out.emit({*last_});
  }

  /// The lost bytes may have held a step.
  void interrupt(DecoderOutput& /*out*/) override { last_.reset(); }

 private:
  Fields fields_;
  std::optional<Fix> last_;
};

/// Writes whole positions only, which is always right, if not the shortest.
class AcmeEncoder final : public Encoder {
 public:
  void encode(const Record& record, Output& out) override {
    const Fix& fix = std::get<Fix>(record.data);
    if (!fix.valid || !fix.time || !fix.position)
      throw ValueError("acme needs a valid fix with a time");
    ByteBuffer payload = fields_.position.blank();
    fields_.time.require_value(payload, to_seconds(fix.time->count(TimeScale::gps)));
    fields_.latitude.require_value(payload, fix.position->latitude);
    fields_.longitude.require_value(payload, fix.position->longitude);
    out << envelope().wrap(schemas::acme().message("position").id, payload);
  }

 private:
  Fields fields_;
};

int probe(Bytes head) {
  AcmeFramer framer;
  return probe_frames(framer, head);
}

}  // namespace acme

void register_acme(gnsspipe::Registry& registry) {
  using namespace acme;
  registry.add_format({.name = "acme",
                       .summary = "A made-up tracker",
                       .probe = acme::probe,
                       .framer = make<AcmeFramer>,
                       .decoder = make<AcmeDecoder>,
                       .encoder = make<AcmeEncoder>,
                       .schemas = {schemas::acme},
                       .repair = [](MutableBytes bytes) { envelope().repair(bytes); }});
}
