/* The library's version and the names of its results. */
#include <anyblend/base.h>

#define STRING(number) #number
#define VERSION(major, minor, patch) STRING(major) "." STRING(minor) "." STRING(patch)

const char *ab_version(void)
{
    return VERSION(AB_VERSION_MAJOR, AB_VERSION_MINOR, AB_VERSION_PATCH);
}

#define NAME(result)                                                                               \
    case result:                                                                                   \
        return #result

const char *ab_result_name(ab_result result)
{
    switch (result) {
        NAME(AB_OK);
        NAME(AB_ERROR_ARGUMENT);
        NAME(AB_ERROR_OUT_OF_MEMORY);
        NAME(AB_ERROR_SYNTAX);
        NAME(AB_ERROR_LIMIT);
        NAME(AB_ERROR_STATE);
        NAME(AB_ERROR_FORMAT);
        NAME(AB_ERROR_NO_CONTEXT);
        NAME(AB_ERROR_GL_VERSION);
        NAME(AB_ERROR_CONTEXT_LOST);
        NAME(AB_ERROR_GL_OUT_OF_MEMORY);
        NAME(AB_ERROR_FRAMEBUFFER);
        NAME(AB_ERROR_NEEDS_PIPELINE);
        NAME(AB_ERROR_ROUTE_UNAVAILABLE);
        NAME(AB_ERROR_MULTISAMPLE);
        NAME(AB_ERROR_NOT_BOUND);
        NAME(AB_ERROR_UNSUPPORTED_DRAW);
        NAME(AB_ERROR_COMPILE);
        NAME(AB_ERROR_LINK);
        NAME(AB_ERROR_UNSUPPORTED_SHADER);
    }
    return "unknown";
}
