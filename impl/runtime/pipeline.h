// Work that is done side by side, and handed over in order.
#pragma once

#include <cstdint>
#include <functional>

namespace pixwarp {

using Delivery = std::function<void()>;

// Calls make(index) for each index below `count`, on as many threads as the budget spares, and then what each
// gave, in order and on the calling thread. Only a few results for each thread are ever waiting, and each
// claims bytes_for(index) of the memory budget until it is delivered. An exception stops the work, and is
// thrown once every thread has ended.
void run_in_order(int count, const std::function<int64_t(int)>& bytes_for,
                  const std::function<Delivery(int)>& make);

}  // namespace pixwarp
