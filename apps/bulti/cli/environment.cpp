#include "cli/environment.h"

#include <cstdlib>

namespace bulti::tool {

io::Path path_in_variable(const std::string& name) {
#ifdef _WIN32
    const wchar_t* const value = _wgetenv(io::Path(name).c_str());
#else
    const char* const value = std::getenv(name.c_str());
#endif
    return value != nullptr ? io::Path(value) : io::Path();
}

}  // namespace bulti::tool
