#include "interrupts.h"

#include <atomic>
#include <csignal>
#include <initializer_list>

namespace cli {
namespace {

std::atomic<int> caught{0};
std::atomic<int> holders{0};

// A second one ends the process at once.
void on_signal(int number) {
  std::signal(number, SIG_DFL);
  caught = number;
  if (holders == 0) std::raise(number);
}

}  // namespace

void catch_interrupts() {
#ifdef _WIN32
  const auto interrupts = {SIGINT, SIGTERM, SIGBREAK};
#else
  const auto interrupts = {SIGINT, SIGTERM, SIGHUP};
  std::signal(SIGPIPE, SIG_IGN);  // a closed pipe is a failure to write
#endif
  for (const int number : interrupts) {
    if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);  // as under nohup
  }
}

bool is_interrupted() { return caught != 0; }

void obey_interrupt() {
  if (is_interrupted()) std::raise(caught);
}

InterruptsHeld::InterruptsHeld() { ++holders; }
InterruptsHeld::~InterruptsHeld() { --holders; }

}  // namespace cli
