#pragma once

#include <gnsspipe/bytes.hpp>
#include <gnsspipe/setup.hpp>
#include <gnsspipe/task.hpp>

#include <functional>

namespace gnsspipe {

class Link;

/// It lasts as long as the action runs.
struct ActionSetup : Setup {
  Bytes files{};  ///< What the files on the command line came to. Empty if there were none.
  /// What the user gave with `--baud`. Over TCP, that is the rate of the port at the far end.
  std::optional<int> baud{};
};

/// The name of the action that plays the receiver instead of talking to one.
inline constexpr std::string_view simulate_action = "simulate";

/// A conversation with a device.
struct Action {
  enum class Files { none, optional, required };

  std::string plugin{};  ///< The format that it belongs to.
  std::string name{};
  std::string summary{};
  OptionTable options{};
  int baud = 9600;  ///< Unless the user gives one.

  /// Files of any format pass through the plugin's encoder, whose options the user can give too.
  /// The reference time is `--at`, or else now. A simulator gets no such default.
  Files files = Files::none;
  OptionValues encoder_options{};  ///< Given to that encoder, whatever the user says.
  bool files_as_they_are{};        ///< Files in the plugin's own format skip the encoder.

  bool downloads{};  ///< It delivers bytes of the plugin's format, for any sink.
  /// Throws Error, saying what to try, if the job fails.
  std::function<Task<>(Link&, const ActionSetup&)> run{};
};

}  // namespace gnsspipe
