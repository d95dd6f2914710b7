// The exact linear value of the sRGB byte that a driver has decoded as `color`. Drivers decode to
// about half a step, and a subtraction or an advanced equation magnifies that many times.
float ab_exact_srgb(float color)
{
    float encoded = color < 0.0031308 ? color * 12.92 : 1.055 * pow(color, 1.0 / 2.4) - 0.055;
    float stored = floor(encoded * 255.0 + 0.5);
    if (stored >= 255.0) {
        return 1.0;
    }
    return stored <= 10.0 ? stored / (255.0 * 12.92) : pow((stored / 255.0 + 0.055) / 1.055, 2.4);
}
