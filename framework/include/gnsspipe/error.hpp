#pragma once

#include <stdexcept>
#include <string>

namespace gnsspipe {

/// What the caller could do about an error. Each program words that in its own terms.
enum class Remedy { none, name_format, choose_format, choose_kind, widen_span };

/// The job cannot go on. Damaged input is no Error: it is reported, and decoding continues.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  Error(const std::string& message, Remedy remedy) : runtime_error(message), remedy_(remedy) {}

  Remedy remedy() const { return remedy_; }

 private:
  Remedy remedy_ = Remedy::none;
};

/// The request itself is wrong, such as an unknown name or a bad option value.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// One input is of no use, which need not stop the others.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A value does not fit where it is to be written. An encoder that lets this escape has it
/// reported, and loses only that record.
class ValueError : public Error {
 public:
  using Error::Error;
};

/// The reader of our output has gone away, which needs no message.
class ClosedPipe : public Error {
 public:
  ClosedPipe() : Error("the output was closed") {}
};

}  // namespace gnsspipe
