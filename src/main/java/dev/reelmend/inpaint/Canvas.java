package dev.reelmend.inpaint;

/**
 * A small copy of the picture around a hole, for a spatial method to work on.
 *
 * @param planes of equal size, row by row, with full scale at 1; 0 where unknown
 * @param unknown the pixels to fill; at least one is known
 */
public record Canvas(int width, int height, float[][] planes, boolean[] unknown) {}
