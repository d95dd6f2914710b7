#include "peer.h"

#include <SDL_surface.h>
#include <stdlib.h>
#include <string.h>

typedef struct sdl_job {
    SDL_Surface *source;
    SDL_Surface *destination;
} sdl_job;

static SDL_Surface *wrap(const ab_image *image)
{
    return SDL_CreateRGBSurfaceWithFormatFrom(image->pixels, image->width, image->height, 32,
                                              (int)image->stride, SDL_PIXELFORMAT_RGBA32);
}

static void *open_sdl(const workload *work)
{
    sdl_job *job = strcmp(work->mode, "alpha") == 0 && work->span == 0 ? malloc(sizeof *job) : NULL;
    if (job != NULL) {
        *job = (sdl_job){wrap(&work->source), wrap(&work->destination)};
        SDL_SetSurfaceBlendMode(job->source, SDL_BLENDMODE_BLEND);
    }
    return job;
}

static void blend_sdl(void *handle)
{
    const sdl_job *job = handle;
    SDL_BlitSurface(job->source, NULL, job->destination, NULL);
}

static void close_sdl(void *handle)
{
    sdl_job *job = handle;
    SDL_FreeSurface(job->source);
    SDL_FreeSurface(job->destination);
    free(job);
}

/* It divides by 256, and rounds each term down. */
const peer sdl2_peer = {"sdl2", 3, open_sdl, blend_sdl, close_sdl};
