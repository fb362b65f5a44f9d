#include "support/process.h"

#include <grp.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <system_error>

#include "pixwarp/pixwarp.h"

namespace testing {
namespace {

void must(int result) {
  if (result != 0) throw std::system_error(errno, std::generic_category());
}

[[noreturn]] void be_child(const std::function<std::string()>& run, int report) {
  // Boost.Test's handlers would go on with the suite.
  for (const int number : {SIGABRT, SIGALRM, SIGBUS, SIGCHLD, SIGFPE, SIGILL, SIGSEGV})
    std::signal(number, SIG_DFL);
  alarm(60);
  std::string text;
  try {
    text = run();
  } catch (const std::exception& error) {
    text = std::string("threw: ") + error.what();
  }
  _exit(write(report, text.data(), text.size()) == std::ssize(text) ? 0 : 1);
}

}  // namespace

std::string in_child(const std::function<std::string()>& run) {
  std::array<int, 2> ends{};
  must(pipe(ends.data()));
  const pid_t child = fork();
  if (child == 0) be_child(run, ends[1]);
  close(ends[1]);
  std::string text;
  for (char letter = 0; read(ends[0], &letter, 1) == 1;) text += letter;
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFSIGNALED(status)) return strsignal(WTERMSIG(status));
  return status == 0 ? text : "the child failed";
}

std::string failure_of(int status) { return status == 0 ? "" : pixwarpLastError(); }

void become_another_user() {
  constexpr int nobody = 65534;
  must(setgroups(0, nullptr));
  must(setgid(nobody));
  must(setuid(nobody));
}

void take_own_mounts() {
  must(unshare(CLONE_NEWNS));
  must(mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr));
}

void fail_system_call(long number, int error) {
  std::array<sock_filter, 4> steps = {{
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, static_cast<uint32_t>(number), 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | static_cast<uint32_t>(error)),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  }};
  const sock_fprog filter{steps.size(), steps.data()};
  must(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0));
  must(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter));
}

}  // namespace testing
