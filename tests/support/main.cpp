#define BOOST_TEST_MODULE pixwarp
#ifdef PIXWARP_BOOST_FROM_HEADERS
#include <boost/test/included/unit_test.hpp>
#else
#include <boost/test/unit_test.hpp>
#endif

#include "pixwarp/pixwarp.h"

namespace {

struct Quiet {
  Quiet() { setMsgSeverity(L_SEVERITY_NONE); }
};

BOOST_TEST_GLOBAL_FIXTURE(Quiet);

}  // namespace
