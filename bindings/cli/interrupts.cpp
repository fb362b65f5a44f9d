#include "interrupts.h"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <initializer_list>

namespace cli {
namespace {

std::atomic<int> caught{0};
std::atomic<int> holders{0};

// A container's first process is spared the signals that it doesn't handle, so it must exit by itself.
[[noreturn]] void end_by(int number) {
  constexpr int signalled = 128;  // as a shell reports it
  std::signal(number, SIG_DFL);
#ifndef _WIN32
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);  // a signal is blocked within its handler
#endif
  std::raise(number);
  std::_Exit(signalled + number);
}

// A second one ends the process at once.
void on_signal(int number) {
  if (caught.exchange(number) != 0 || holders == 0) end_by(number);
}

}  // namespace

void catch_interrupts() {
#ifdef _WIN32
  const auto interrupts = {SIGINT, SIGTERM, SIGBREAK};
#else
  const auto interrupts = {SIGINT, SIGTERM, SIGHUP};
#endif
  for (const int number : interrupts) {
    if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);  // as under nohup
  }
}

void survive_closed_pipes() {
#ifndef _WIN32
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

bool is_interrupted() { return caught != 0; }

void obey_interrupt() {
  if (is_interrupted()) end_by(caught);
}

void hold_interrupts_for_good() { ++holders; }

InterruptsHeld::InterruptsHeld() { ++holders; }
InterruptsHeld::~InterruptsHeld() { --holders; }

}  // namespace cli
