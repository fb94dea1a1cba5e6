package dev.reelmend.inpaint.spatial;

/** The diffusion coefficients between each node of a {@link NarrowBand} and its right and lower neighbours. */
final class Conductance {
    final float[] rightwards;
    final float[] downwards;
    private final NarrowBand band;

    /** Covers the holes and this many rings around them. The band must have one ring more. */
    Conductance(NarrowBand band, int rings) {
        this.band = band;
        rightwards = new float[band.within(rings)];
        downwards = new float[band.within(rings)];
    }

    /** Sets each coefficient to 1 / sqrt(|∇u|² + a²), with the gradient taken midway between the two nodes. */
    void followGradient(float[][] planes, float softness) {
        for (int node = 0; node < rightwards.length; node++) {
            int right = band.right[node];
            int down = band.down[node];
            float across = 0;
            float along = 0;
            for (float[] u : planes) {
                across += squared(u[right] - u[node], (band.dy(u, node) + band.dy(u, right)) / 2);
                along += squared(u[down] - u[node], (band.dx(u, node) + band.dx(u, down)) / 2);
            }
            rightwards[node] = 1 / (float) Math.sqrt(across / planes.length + softness * softness);
            downwards[node] = 1 / (float) Math.sqrt(along / planes.length + softness * softness);
        }
    }

    private static float squared(float a, float b) {
        return a * a + b * b;
    }

    /** Returns the net flux into a node. Right after {@link #followGradient}, that is its level line's curvature. */
    float inflow(float[] u, int node) {
        int left = band.left[node];
        int up = band.up[node];
        return rightwards[left] * (u[left] - u[node])
                + rightwards[node] * (u[band.right[node]] - u[node])
                + downwards[up] * (u[up] - u[node])
                + downwards[node] * (u[band.down[node]] - u[node]);
    }

    /**
     * Runs one Gauss-Seidel sweep, which moves each unknown node to the weighted mean of its neighbours and itself.
     * Returns the largest change.
     *
     * @param inertia the node's own weight: one over the time step, or 0 to solve for the steady state
     */
    float relax(float[][] planes, float inertia) {
        float largest = 0;
        for (int node = 0; node < band.within(0); node++) {
            float normaliser = 1
                    / (inertia
                            + rightwards[band.left[node]]
                            + rightwards[node]
                            + downwards[band.up[node]]
                            + downwards[node]);
            for (float[] u : planes) {
                float move = normaliser * inflow(u, node);
                u[node] += move;
                largest = Math.max(largest, Math.abs(move));
            }
        }
        return largest;
    }
}
