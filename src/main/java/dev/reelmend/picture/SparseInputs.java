package dev.reelmend.picture;

/**
 * The inputs of a network's layer at some positions, without the zeros. Each position reads a few spans of one list of
 * entries, as in the compressed sparse row format.
 *
 * @param indices for each entry, its input's number less its span's shift, modulo 65536
 * @param spans for each position and each of its spans in turn: the first entry, the entry after the last, and the shift
 */
public record SparseInputs(short[] indices, float[] values, int[] spans, int spansEach, int positions) {}
