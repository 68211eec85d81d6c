#pragma once

#include <gnsspipe/link.hpp>

#include <map>
#include <set>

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
  bool echoes_at_all() const { return !echoed_addresses_.empty(); }
  /// Whether it has been seen to answer, or to echo, sentences with the address of this one.
  bool answers_such(std::string_view sentence) const;
  bool echoes_such(std::string_view sentence) const;
  bool has_echoed(std::string_view sentence) const;
  /// An error that says what to try, going by whether the module itself can be heard.
  Error no_reply(std::string_view to_what) const;
  /// Refusals that came too late to tell what they refuse.
  int stray_refusals() const { return stray_refusals_; }
  /// How often `insist` has waited in vain.
  int missed_replies() const { return missed_replies_; }

  /// Sends a command that must be answered, and returns the reply. Throws Error.
  Task<std::string> ask(std::string body, std::string_view reply, std::string_view refusal);
  /// Sends data, which some firmware answers and some does not.
  Task<Answer> offer(std::string sentence);
  /// The same for data that every firmware answers. `make` is called for each try. Throws Error
  /// if no answer comes.
  Task<Answer> insist(std::function<std::string()> make);
  /// Asks something harmless, and returns whether that is answered. Some firmware never does.
  Task<bool> ping();
  /// Waits for the echoes that are still on their way.
  Task<> await_echoes();
  /// Sends a command that has no answer.
  Task<> tell(std::string sentence);
  Task<> pause(Duration duration);

  /// All that it holds of a kind, by id. Nothing if it does not answer. `take` sees each id once.
  using Holdings = std::map<std::int64_t, OrbitSentence>;
  Task<std::optional<Holdings>> dump(Kind kind, std::function<void(const OrbitSentence&)> take);

  /// Sends $PSTMCOLD or $PSTMWARM, and returns once the module is without a fix. The result says
  /// whether it gave a sign of having heard the command.
  Task<bool> restart(std::string address);
  Task<std::optional<FirstFix>> await_fix(Duration since_restart);

 private:
  static constexpr int max_tries = 3;

  enum class Habit { unknown, answers, mute };
  struct Pass {
    std::size_t seen{};
    bool answered{};
    bool garbled{};
  };

  /// The next sound sentence, once it has been observed.
  Task<std::optional<std::string>> hear(Deadline deadline);
  std::optional<std::string> take_sentence();
  void observe(const std::string& text);
  void observe_fix(const Sentence& sentence);
  /// Sends a sentence once, and waits for its OK or ERROR.
  Task<Answer> try_once(std::string sentence, Duration patience);
  /// The next sentence with either address.
  Task<std::optional<std::string>> expect(std::string_view one, std::string_view other,
                                          Duration patience);
  /// If nothing has been heard yet, looks for the module's baud rate with that command, once.
  /// Returns whether it looked.
  Task<bool> search_if_silent(std::function<std::string()> make);
  Task<bool> search_if_silent(const std::string& sentence);
  /// Returns whether the module is then without a fix, or has echoed the command.
  Task<bool> try_restart(std::string address);
  Task<Pass> dump_once(Kind kind, const std::function<void(const OrbitSentence&)>& take);

  Link& link_;
  const ActionSetup& setup_;
  Duration gap_;
  Duration timeout_;
  Deadline began_;
  Deadline sent_until_;  ///< When the last command will have reached the module.
  Deadline restarted_;
  std::map<std::string, Habit, std::less<>> habits_;
  std::set<std::string, std::less<>> awaiting_echo_;  ///< Sentences, without their checksums.
  std::set<std::string, std::less<>> echoed_addresses_;
  std::optional<FirstFix> first_fix_;
  std::optional<Deadline> last_without_fix_;
  std::uint64_t garbled_orbits_{};
  int stray_refusals_{};
  int missed_replies_{};
  bool was_heard_{};
  bool hears_us_{};  ///< It has answered or echoed since the last ping or restart.
  bool has_searched_{};
};

}  // namespace st_agnss
