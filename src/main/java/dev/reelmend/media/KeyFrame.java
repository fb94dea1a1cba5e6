package dev.reelmend.media;

/** A key frame: its number, and its timestamp in the file. */
public record KeyFrame(int frame, long stamp) {}
