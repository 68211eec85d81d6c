#include <gnsspipe/error.hpp>

#include <zlib.h>

#include "core/io/source.hpp"

namespace gnsspipe {
namespace {

class GzipSource final : public FilterSource {
 public:
  explicit GzipSource(std::unique_ptr<Source> source) : FilterSource(std::move(source)) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, gzip_only) != Z_OK) throw Error("cannot start zlib");
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read_some(MutableBytes buffer) override {
    stream_.next_out = buffer.data();
    stream_.avail_out = static_cast<uInt>(buffer.size());
    while (!ended_ && stream_.avail_out == buffer.size()) step();
    return buffer.size() - stream_.avail_out;
  }

  std::optional<std::string> fault() const override { return fault_; }

 private:
  bool holds_bytes() const override { return ended_ || stream_.avail_in != 0; }

  void step() {
    if (stream_.avail_in == 0) {
      stream_.next_in = compressed_.data();
      stream_.avail_in = static_cast<uInt>(inner().read_some(compressed_));
    }
    if (between_members_) {
      // Tape and block devices pad a file with zeros.
      ended_ = stream_.avail_in == 0;
      for (; stream_.avail_in > 0 && *stream_.next_in == 0; --stream_.avail_in) ++stream_.next_in;
      if (stream_.avail_in == 0) return;
      inflateReset(&stream_);
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    between_members_ = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END) return;
    ended_ = true;
    fault_ = stream_.msg == nullptr ? "the gzip data is cut short"
                                    : std::string("the gzip data is damaged (") + stream_.msg + ")";
  }

  z_stream stream_{};
  ByteBuffer compressed_ = ByteBuffer(std::size_t{64} << 10);
  bool between_members_{};
  bool ended_{};
  std::optional<std::string> fault_;
};

}  // namespace

bool is_gzip(Bytes head) {
  return head.size() >= 4 && as_text(head).starts_with("\x1F\x8B\x08") && head[3] < 0x20;
}

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source) {
  return std::make_unique<GzipSource>(std::move(source));
}

}  // namespace gnsspipe
