/* Wrong usage and bad input: the exit status, the message, and that no output is touched. */
#include "shell.h"

#define OFF "render --state 'Blend Off' "

typedef struct mistake {
    const char *arguments;
    const char *complaint;
} mistake;

static void wrong_usage_exits_with_2_and_points_to_help(void **unused)
{
    (void)unused;
    static const mistake mistakes[] = {
        {"", "Usage: anyblend COMMAND"},
        {"paint", "there is no command 'paint'"},
        {"--api gl caps", "a command must come before '--api'"},
        {"caps --jso", "caps has no option '--jso'"},
        {"caps now", "unexpected argument 'now'"},
        {"caps --json=yes", "--json takes no value"},
        {"caps --api", "--api needs a value: gl|gles"},
        {"caps --disable --json", "--disable needs a value"},
        {"sheet -osheet.png", "sheet has no option '-osheet.png'"},
        {"caps -- --json", "unexpected argument '--json'"},
        {"caps --api gl --api gles", "--api is given twice"},
        {"caps --api vulkan", "--api takes gl or gles, not 'vulkan'"},
        {"selftest --route fast", "--route takes auto, native, rewrite, fetch, copy or cpu"},
        {"caps --cpu-tier mmx", "--cpu-tier takes auto, portable"},
        {"caps --api gl --angle .", "--angle gives only gles"},
        {"caps --angle ''", "--angle needs a directory"},
        {"sheet", "sheet needs -o PNG"},
        {"render" FILES, "render needs --state TEXT or --shader FILE"},
        {OFF "--shader a.shader" FILES, "not both"},
        {OFF "--dst dst.png -o out.png", "render needs --src PNG"},
        {OFF "--src src.png -o out.png", "render needs --dst PNG"},
        {OFF "--src src.png --dst dst.png", "render needs -o PNG"},
        {OFF FILES "--dst dst.png", "each --dst needs its own -o"},
        {OFF FILES "--pass 1", "--pass goes with --shader"},
        {OFF FILES "--set _A=1", "--set goes with --shader"},
        {OFF FILES "--at 3", "--at takes X,Y"},
        {OFF FILES "--at 1.5,2", "--at takes X,Y"},
        {OFF FILES "--at 1,2,3", "--at takes X,Y"},
        {OFF FILES "--at 0,4294967296", "--at takes X,Y"},
        {OFF FILES "--format rgb9", "--format takes rgba8, rgb8, srgb8_alpha8"},
        {OFF FILES "--samples -4", "--samples takes a whole number"},
        {OFF FILES "--samples 4x", "--samples takes a whole number"},
        {OFF FILES "--alpha-cutoff nan", "--alpha-cutoff takes a number from 0 to 1"}};
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        run(2, "anyblend %s", mistakes[i].arguments);
        assert_holds(complained, mistakes[i].complaint);
        assert_holds(complained, "--help");
        assert_string_equal(printed, "");
    }
}

static void assert_refused(const char *program, const mistake *mistakes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        write_text("out.png", "old");
        run(1, "%s %s", program, mistakes[i].arguments);
        assert_one_complaint(mistakes[i].complaint);
        run(0, "test \"$(cat out.png)\" = old");
    }
}

static void a_bad_state_is_refused_with_its_place(void **unused)
{
    (void)unused;
    static const mistake mistakes[] = {
        {"render --state 'Blend One Onee'" FILES, "--state:1:11: error: "},
        {"render --state 'Blend Off\nBlend 8 One One'" FILES, "--state:2:7: error: "},
        {"render --state 'BlendOp LogicalXor' --format rgba16f" FILES, "float"},
        {"render --state 'BlendOp LogicalXor' --format srgb8_alpha8" FILES, "sRGB"}};
    assert_refused("anyblend", mistakes, COUNT(mistakes));
}

static void a_bad_picture_is_refused_by_name(void **unused)
{
    (void)unused;
    write_image("small.png", &(image){1, 1, {{0}}});
    run(0, ": >empty.png; echo 'not a picture' >text.png; head -c 300 src.png >cut.png; "
           "cp src.png flipped.png; printf XXXX | dd of=flipped.png bs=1 seek=200 conv=notrunc");
    static const mistake mistakes[] = {
        {"--src none.png --dst dst.png", "none.png: error: cannot read: No such file"},
        {"--src src.png --dst .", ".: error: cannot read: Is a directory"},
        {"--src empty.png --dst dst.png", "empty.png: error: not a PNG file: it is empty"},
        {"--src src.png --dst text.png", "text.png: error: not a PNG file"},
        {"--src cut.png --dst dst.png", "cut.png: error: broken PNG: the file ends early"},
        {"--src flipped.png --dst dst.png", "flipped.png: error: broken PNG: "},
        {"--src src.png --dst dst.png --dst small.png -o two.png",
         "small.png: error: the image is 1x1, but all targets must have one size: 23x17"}};
    assert_refused("anyblend " OFF "-o out.png", mistakes, COUNT(mistakes));
}

static void an_image_past_the_drivers_limit_is_refused_from_its_header(void **unused)
{
    (void)unused;
    /* The signature, a header of 100000x100000 RGBA with its checksum, and the start of the data.
     */
    static const char header[] = "\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR\0\x01\x86\xA0\0\x01\x86\xA0"
                                 "\x08\x06\0\0\0\xA8\x52\x0B\xC8\0\0\0\x01IDAT";
    write_file("huge.png", header, sizeof(header));
    const mistake huge = {
        "--src src.png --dst huge.png",
        "huge.png: error: the image is 100000x100000, and this driver's limit is"};
    assert_refused("anyblend " OFF "-o out.png", &huge, 1);
}

static void what_the_driver_cannot_do_is_refused_by_name(void **unused)
{
    (void)unused;
    static const mistake mistakes[] = {
        {"anyblend " OFF FILES "$(for i in 1 2 3 4 5 6 7 8; do echo --dst dst.png -o $i.png; done)",
         "too many targets: 9"},
        {ON_ES20 OFF FILES "--api gles --samples 4", "has no multisampled targets"},
        {"anyblend " OFF FILES "--samples 64", "--samples 64 is past this driver's limit of 4"},
        {"anyblend render --state 'BlendOp LogicalXor' --api gles --route native" FILES, "native"},
        {"GALLIUM_DRIVER=softpipe anyblend " OFF FILES "--route fetch", "fetch"},
        {"anyblend " OFF FILES "--disable warp_drive", "warp_drive"},
        {"anyblend caps --quirks warp_drive", "warp_drive"},
        {"anyblend selftest --angle nowhere", "cannot load ANGLE: nowhere/libEGL.so"},
        {"MESA_GL_VERSION_OVERRIDE=1.5 anyblend caps", "OpenGL 2.1"}};
    assert_refused("", mistakes, COUNT(mistakes));
}

static void control_characters_in_a_name_do_not_reach_the_terminal(void **unused)
{
    (void)unused;
    run(1, "anyblend " OFF FILES "--fragment 'caf\xC3\xA9\x1B[2J\n\xC2\x9B\xFF'");
    assert_one_complaint("caf\xC3\xA9\\x1b[2J\\x0a\\u009b\\xff: error: cannot read");
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_usage_exits_with_2_and_points_to_help),
        cmocka_unit_test(a_bad_state_is_refused_with_its_place),
        cmocka_unit_test(a_bad_picture_is_refused_by_name),
        cmocka_unit_test(an_image_past_the_drivers_limit_is_refused_from_its_header),
        cmocka_unit_test(what_the_driver_cannot_do_is_refused_by_name),
        cmocka_unit_test(control_characters_in_a_name_do_not_reach_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
