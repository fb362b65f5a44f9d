// Ctrl-C and its like. While a file is being made they only ask us to stop, so that no draft is left behind.
#pragma once

namespace cli {

void catch_interrupts();
bool is_interrupted();

// Makes a closed pipe a failure to write, like any other.
void survive_closed_pipes();

// Ends the process as the signal would have, if there was one.
void obey_interrupt();

void hold_interrupts_for_good();

// For as long as a file is being made.
struct InterruptsHeld {
  InterruptsHeld();
  InterruptsHeld(const InterruptsHeld&) = delete;
  InterruptsHeld& operator=(const InterruptsHeld&) = delete;
  ~InterruptsHeld();
};

}  // namespace cli
