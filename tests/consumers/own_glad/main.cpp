// A C++ game that links a glad of its own beside the static library, whose glad stays private.
#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <anyblend/anyblend.h>
#include <cstdio>
#include <memory>

static const char vertex[] = R"(#version 330 core
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); })";

static const char fragment[] = R"(#version 330 core
uniform vec4 tint;
out vec4 color;
void main() { color = tint; })";

static ab_result draw(ab_context *ab, ab_error *error)
{
    ab_state state{};
    ab_pipeline_desc desc{};
    desc.state = &state;
    desc.vertex = vertex;
    desc.fragment = fragment;
    ab_pipeline *pipeline = nullptr;
    if (ab_state_parse("BlendOp LogicalXor", &state, error) ||
        ab_pipeline_create(ab, &desc, &pipeline, error)) {
        return error->result;
    }
    ab_bind(ab, pipeline);

    GLuint vertex_array = 0;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glUniform4f(glGetUniformLocation(ab_pipeline_program(pipeline), "tint"), 1, 0.6f, 0.2f, 0);
    ab_draw_desc triangle{};
    triangle.mode = GL_TRIANGLES;
    triangle.count = 3;
    return ab_draw(ab, &triangle, error);
}

static ab_result play(ab_error *error)
{
    ab_context_desc desc{};
    desc.load = glfwGetProcAddress;
    desc.route = AB_ROUTE_COPY; // this route makes many GL calls through anyblend's loader
    ab_context *created = nullptr;
    if (ab_context_create(&desc, &created, error)) {
        return error->result;
    }
    std::unique_ptr<ab_context, decltype(&ab_context_destroy)> ab(created, ab_context_destroy);

    gladLoadGL(glfwGetProcAddress);
    glClearColor(0.8f, 0.8f, 0.8f, 1.0f);
    glClear(GL_COLOR_BUFFER_BIT);
    return draw(ab.get(), error);
}

int main()
{
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "game", nullptr, nullptr));

    ab_error error{};
    if (play(&error)) {
        std::fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    std::printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]); // ff9933 ^ cccccc = 3355ff
    glfwTerminate();
    return 0;
}
