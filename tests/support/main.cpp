#define BOOST_TEST_MODULE pixwarp
#include <boost/test/unit_test.hpp>

#include "pixwarp/pixwarp.h"

namespace {

struct Quiet {
  Quiet() { setMsgSeverity(L_SEVERITY_NONE); }
};

BOOST_TEST_GLOBAL_FIXTURE(Quiet);

}  // namespace
