// Dear ImGui with its own GL backend, as Debian ships it, under an override. The backend is
// compiled with the redirecting header. Its window's background must come out as Difference gives
// it, and once warm a frame must make no stall and no query.
#include <imgui.h>
#include <imgui_impl_opengl3.h>

#include <GLES3/gl3.h>
#include <GLFW/glfw3.h>
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>

static void draw_frame(GLubyte pixel[4])
{
    ImGui::GetIO().DisplaySize = ImVec2(640, 480);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
    ImGui::SetNextWindowPos(ImVec2(0, 0));
    ImGui::SetNextWindowSize(ImVec2(640, 480));
    ImGui::Begin("anyblend");
    ImGui::Button("A button");
    ImGui::End();
    ImGui::Render();
    glClearColor(0.8F, 0.2F, 0.4F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glReadPixels(320, 200, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
}

int main()
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwMakeContextCurrent(glfwCreateWindow(640, 480, "imgui", nullptr, nullptr));
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetStyle().Colors[ImGuiCol_WindowBg] = ImVec4(0.2F, 0.6F, 1, 0.6F);

    int wrong = 0;
    for (const ab_route route : {AB_ROUTE_FETCH, AB_ROUTE_COPY, AB_ROUTE_CPU}) {
        ab_context_desc context = {};
        context.load = glfwGetProcAddress;
        context.route = route;
        ab_layer_desc desc = {};
        desc.context = &context;
        ab_layer *layer = nullptr;
        ab_state state;
        ab_error error;
        if (ab_layer_create(&desc, &layer, &error) != AB_OK ||
            ab_state_parse("BlendOp Difference; SourceAlpha Straight", &state, &error) != AB_OK ||
            ab_layer_override(layer, &state, &error) != AB_OK) {
            std::puts(error.message);
            return 1;
        }
        GLubyte pixel[4];
        ImGui_ImplOpenGL3_Init();
        draw_frame(pixel);
        draw_frame(pixel);
        const ab_layer_counters warm = *ab_layer_get_counters(layer);
        draw_frame(pixel);
        ImGui_ImplOpenGL3_Shutdown();

        // 0.6 |s - d| + 0.4 d
        const ab_layer_counters *counters = ab_layer_get_counters(layer);
        const bool right = std::abs(pixel[0] - 173) <= 1 && std::abs(pixel[1] - 82) <= 1 &&
                           std::abs(pixel[2] - 133) <= 1 && counters->route == route &&
                           counters->emulated == counters->draws &&
                           (route == AB_ROUTE_CPU || (counters->stalls == warm.stalls &&
                                                      counters->draw_queries == warm.draw_queries));
        std::printf("%s: Dear ImGui by %s\n", right ? "ok" : "error", ab_route_name(route));
        wrong += right ? 0 : 1;
        ab_layer_destroy(layer);
    }
    return wrong;
}
