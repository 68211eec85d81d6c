#pragma once

#include <map>

#include "almanac.hpp"

namespace almanac {

enum class YumaLine { banner, id, week, other };

/// Of a line without blanks around it.
YumaLine classify_yuma(std::string_view line);

/// YUMA does not say whose satellites it lists, so one option does, for reading and writing.
Option yuma_system_option();
System yuma_system(const Options& options);

/// Throws ValueError for an entry that is damaged.
void decode_yuma(std::string_view entry, System system, const ReferenceTime& reference,
                 DecoderOutput& out);

class YumaEncoder final : public Encoder {
 public:
  explicit YumaEncoder(const Setup& setup)
      : diagnostics_(setup.diagnostics), system_(yuma_system(setup.options)) {}

  void encode(const Record& record, Output& out) override;
  void rewrite(Bytes original, const Record& record, Output& out) override;

 private:
  Diagnostics& diagnostics_;
  System system_;
  /// Receivers repeat their almanacs, and a file should not.
  std::map<Satellite, std::string> last_entries_;
};

}  // namespace almanac
