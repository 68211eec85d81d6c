#include <gnsspipe/baud.hpp>

namespace gnsspipe {
namespace {

using namespace std::chrono_literals;

/// Long enough for a reply that waits behind a second's NMEA at the lowest rate.
constexpr Duration patient_ping = 1s;
constexpr Duration quick_ping = 400ms;
/// At 1200 baud, some USB bridges would start their boot loader.
constexpr int unused_baud = 2400;

/// Not every port can run at every rate.
bool try_baud(Host& host, int baud) {
  try {
    host.set_baud(baud);
    return true;
  } catch (const HungUp&) {
    throw;
  } catch (const Error&) {
    return false;
  }
}

Task<bool> ping_up_to(int tries, Duration timeout, const Ping& ping) {
  for (int attempt = 0; attempt < tries; ++attempt) {
    const bool answered = co_await ping(timeout);
    if (answered) co_return true;
  }
  co_return false;
}

}  // namespace

Task<bool> find_baud(Link& link, Ping ping, std::span<const int> rates) {
  Host& host = link.host();
  const std::optional<int> first = host.baud();
  for (int round = 0; round < 2; ++round) {
    const bool is_there = co_await ping_up_to(2, patient_ping, ping);
    if (is_there) co_return true;
    if (!first) continue;
    const Duration timeout = round == 0 ? quick_ping : patient_ping;
    for (const int rate : rates) {
      if (rate == first || !try_baud(host, rate)) continue;
      const bool answered = co_await ping(timeout);
      if (answered) co_return true;
    }
    host.set_baud(*first);
  }
  co_return false;
}

Task<bool> is_behind_bridge(Link& link, Ping ping) {
  Host& host = link.host();
  const std::optional<int> first = host.baud();
  if (!first) co_return false;
  if (!try_baud(host, unused_baud)) co_return false;
  // To miss a bridge loses the receiver, so one lost reply must not decide.
  bool answered = false;
  const auto listen = [&]() -> Task<> {
    // A reply that came before the change of rate would prove nothing.
    co_await link.drain(20ms, link.after(100ms));
    answered = co_await ping_up_to(3, 600ms, ping);
  };
  const std::function<Task<>()> set_back = [&]() -> Task<> {
    host.set_baud(*first);
    co_return;
  };
  co_await link.finally(listen(), set_back);
  co_return answered;
}

}  // namespace gnsspipe
