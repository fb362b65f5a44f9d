#pragma once

#include <array>

#include "platform/windows/calls.h"

namespace pixwarp::platform {

// For a new file that only this process's user may use, whatever its folder would pass on.
class OwnerOnly {
 public:
  Status prepare();
  SECURITY_ATTRIBUTES* attributes() { return &attributes_; }

 private:
  alignas(
      ACL) std::array<std::byte, sizeof(ACL) + sizeof(ACCESS_ALLOWED_ACE) + SECURITY_MAX_SID_SIZE> list_{};
  SECURITY_DESCRIPTOR descriptor_{};
  SECURITY_ATTRIBUTES attributes_{sizeof(SECURITY_ATTRIBUTES), &descriptor_, FALSE};
};

}  // namespace pixwarp::platform
