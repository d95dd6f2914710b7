/* An SDL2 game keeps its own draw calls, and has ab_apply in place of glBlendFunc and its kin. */
#include <SDL.h>
#include <SDL_opengl.h>
#include <anyblend/anyblend.h>
#include <stdio.h>

/* SDL's loader returns an object pointer, where anyblend takes a function pointer. */
static ab_gl_function load(const char *name)
{
    return (ab_gl_function)SDL_GL_GetProcAddress(name);
}

int main(void)
{
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("game", 0, 0, 64, 64, SDL_WINDOW_OPENGL);
    SDL_GLContext gl = SDL_GL_CreateContext(window);

    ab_context *ab;
    ab_state state;
    ab_error error;
    if (ab_context_create(&(ab_context_desc){.load = load}, &ab, &error) ||
        ab_state_parse("BlendOp LogicalXor", &state, &error) || ab_apply(ab, &state, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    glClearColor(0.8f, 0.8f, 0.8f, 1.0f);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3ub(0xff, 0x99, 0x33);
    glRectf(-1, -1, 1, 1);

    GLubyte pixel[4];
    glReadPixels(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]); /* ff9933 ^ cccccc = 3355ff */

    ab_context_destroy(ab);
    SDL_GL_DeleteContext(gl);
    SDL_Quit();
    return 0;
}
