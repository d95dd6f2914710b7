# shellcheck shell=bash
# What tests/run and the checks share. Source it from the top of the checkout.

jobs=$(getconf _NPROCESSORS_ONLN)

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || fail "$* failed:"$'\n'"$output"
}

# holds RULE
# Passes if standard input, the list of exceptions to the rule, is empty.
holds() {
    local exceptions
    exceptions=$(cat)
    [[ -z $exceptions ]] || fail "not so: $1"$'\n'"$exceptions"
    echo "ok: $1"
}

# project_files [PATTERN]...
# Lists the files that are, or are about to be, under version control.
project_files() {
    comm -23 <(git ls-files --cached --others --exclude-standard -- "$@" | sort) \
        <(git ls-files --deleted | sort)
}

# Prints the address of the Debian archive that apt uses. On another system it prints nothing.
apt_source() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# Exports ANYBLEND_ANGLE_DIR. Without ANGLE its tests are skipped, which CI does not allow.
find_angle() {
    local folder
    if folder=$(.ci/install angle); then
        export ANYBLEND_ANGLE_DIR=$folder
    elif [[ ${CI:-} == true ]]; then
        fail "ANGLE could not be fetched"
    else
        echo "anyblend: ANGLE could not be fetched, so its tests will be skipped" >&2
    fi
}

# configure_in FOLDER [CMAKE_ARGUMENT]...
configure_in() {
    local folder=$1 options=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        options+=(-G Ninja)
    fi
    if command -v ccache >/dev/null; then
        options+=(-DCMAKE_C_COMPILER_LAUNCHER=ccache)
    fi
    if [[ ${CI:-} == true ]]; then
        options+=(-DANYBLEND_WERROR=ON)
    fi
    cmake -S . -B "$folder" --log-level=WARNING "${options[@]}" "$@"
}

# build_in FOLDER [CMAKE_ARGUMENT]...
# With a base folder, ccache shares objects between copies of the checkout. ONLY_TARGET may name
# the one target to build.
build_in() {
    configure_in "$@" &&
        CCACHE_BASEDIR=$PWD cmake --build "$1" --parallel "$jobs" ${ONLY_TARGET:+--target "$ONLY_TARGET"}
}

# build_for_web FOLDER [CMAKE_ARGUMENT]...
# Debian's Emscripten links with Debian's own Node.js modules, which another Node.js does not find.
# ccache would start emcc twice for each new file, and starting it takes most of the time.
build_for_web() {
    NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs build_in "$@" -DBUILD_SHARED_LIBS=OFF \
        -DCMAKE_C_COMPILER_LAUNCHER= \
        -DCMAKE_TOOLCHAIN_FILE="$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake"
}

# run_ctest FOLDER [CTEST_ARGUMENT]...
# CTest counts a skipped test as passed. In CI it is a failure, and so is a skipped cmocka case.
run_ctest() {
    local folder=$1
    shift
    ctest --test-dir "$folder" --parallel "$jobs" --output-on-failure --no-tests=error \
        --output-junit results.xml "$@"
    if [[ ${CI:-} == true ]]; then
        if grep -E 'status="(notrun|disabled)"' "$folder/results.xml" ||
            grep -F '[  SKIPPED ]' "$folder/Testing/Temporary/LastTest.log"; then
            fail "tests were skipped"
        fi
    fi
}

# declared_functions HEADER...
declared_functions() {
    sed -n 's/^AB_API [^(]*\<\(ab_[A-Za-z0-9_]*\)(.*/\1/p' "$@" | sort -u
}

# The names that libanyblend's headers declare, sorted.
public_functions() {
    comm -23 <(declared_functions include/anyblend/*.h) <(declared_functions include/anyblend/layer.h)
}
