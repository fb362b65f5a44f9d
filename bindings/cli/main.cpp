#include "batch.h"
#include "console.h"
#include "info.h"
#include "interrupts.h"
#include "library.h"
#include "system.h"

int main(int argc, char** argv) {
  using namespace cli;
  prepare_process();
  catch_interrupts();
  setMsgSeverity(L_SEVERITY_NONE);  // we say which file each message is about
  try {
    const std::optional<Request> request = parse_request(argc, argv);
    if (!request) return 0;
    if (request->command == Command::info) return print_info(*request) ? 0 : 1;
    survive_closed_pipes();
    return run_batch(*request) ? 0 : 1;
  } catch (const UsageError& error) {
    complain(error.what() + std::string(" (see --help)"));
    return 2;
  } catch (const std::exception& error) {
    complain(error.what());
    return 1;
  }
}
