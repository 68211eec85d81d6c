#pragma once

#include <gnsspipe/link.hpp>

#include <map>

#include "orbit_sentence.hpp"

namespace st_agnss {

/// A Teseo at the other end of a link.
class Module {
 public:
  enum class Answer { none, accepted, refused };

  struct FirstFix {
    Duration after{};
    std::optional<LatLon> position{};
  };

  /// The module's own options, and then `more`.
  static OptionTable options(const OptionTable& more = {});
  Module(Link& link, const ActionSetup& setup);

  Link& link() const { return link_; }
  const ActionSetup& setup() const { return setup_; }
  /// The reference time, moving on from when the action began.
  Time time() const;
  bool was_heard() const { return was_heard_; }
  /// Refusals that came too late to tell what they refuse.
  int stray_refusals() const { return stray_refusals_; }

  /// Sends a command that must be answered, and returns the reply. Throws Error.
  Task<std::string> ask(std::string body, std::string_view reply, std::string_view refusal);
  /// Sends data, which some firmware answers and some does not. `make` is called for each try.
  Task<Answer> offer(std::function<std::string()> make);
  /// Sends a command that has no answer.
  Task<> tell(std::string sentence);
  Task<> pause(Duration duration);

  /// All that it holds of a kind, by id. Nothing if it does not answer. `take` sees each id once.
  using Holdings = std::map<std::int64_t, OrbitSentence>;
  Task<std::optional<Holdings>> dump(Kind kind, std::function<void(const OrbitSentence&)> take);

  /// Sends $PSTMCOLD or $PSTMWARM, and returns once the module has lost its fix.
  Task<> restart(std::string address);
  Task<std::optional<FirstFix>> await_fix(Duration since_restart);

 private:
  enum class Habit { unknown, answers, mute };
  struct Pass {
    std::size_t seen{};
    bool answered{};
    bool garbled{};
  };

  /// The next sound sentence, once it has been observed.
  Task<std::optional<std::string>> hear(Deadline deadline);
  std::optional<std::string> take_sentence();
  void observe(const Sentence& sentence);
  /// The next sentence with either address.
  Task<std::optional<std::string>> expect(std::string_view one, std::string_view other,
                                          Duration patience);
  Task<Pass> dump_once(Kind kind, const std::function<void(const OrbitSentence&)>& take);

  Link& link_;
  const ActionSetup& setup_;
  Duration gap_;
  Duration timeout_;
  Deadline began_;
  Deadline next_send_;
  Deadline restarted_;
  std::map<std::string, Habit, std::less<>> habits_;
  std::optional<FirstFix> first_fix_;
  std::optional<Deadline> last_without_fix_;
  std::uint64_t garbled_orbits_{};
  int stray_refusals_{};
  bool was_heard_{};
};

/// Of an option that has a default.
inline Duration seconds_of(const Options& options, std::string_view name) {
  return from_seconds(options.number(name).value_or(0)).value_or(Duration());
}

}  // namespace st_agnss
