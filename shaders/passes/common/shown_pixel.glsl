// An upscaled frame is filtered for the pixels that will be shown, and not for those drawn.

uniform float u_unshaded;  // the share of the pixels that is not drawn: 0 for any other frame

// As a share of a drawn pixel's.
float shown_pixel_area() {
    return 1.0 - u_unshaded;
}
