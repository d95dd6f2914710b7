#ifndef ANYBLEND_ANDROID_NATIVE_WINDOW_H
#define ANYBLEND_ANDROID_NATIVE_WINDOW_H

typedef struct ANativeWindow ANativeWindow;
typedef struct ARect ARect;

#endif
