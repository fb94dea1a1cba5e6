package dev.reelmend.inpaint.spatial;

/** How freely value flows from each node of a mesh to the one on its right and the one below it. */
final class Conductance {
    final float[] rightwards;
    final float[] downwards;
    private final NarrowBand mesh;

    /** Covers the holes and so many rings. The mesh needs one more. */
    Conductance(NarrowBand mesh, int rings) {
        this.mesh = mesh;
        rightwards = new float[mesh.within(rings)];
        downwards = new float[mesh.within(rings)];
    }

    /** Sets it to 1 / sqrt(|∇u|² + a²), with the gradient taken half way between the two nodes. */
    void followGradient(float[][] planes, float softness) {
        for (int node = 0; node < rightwards.length; node++) {
            int right = mesh.right[node];
            int down = mesh.down[node];
            float across = 0;
            float along = 0;
            for (float[] u : planes) {
                across += squared(u[right] - u[node], (mesh.dy(u, node) + mesh.dy(u, right)) / 2);
                along += squared(u[down] - u[node], (mesh.dx(u, node) + mesh.dx(u, down)) / 2);
            }
            rightwards[node] = 1 / (float) Math.sqrt(across / planes.length + softness * softness);
            downwards[node] = 1 / (float) Math.sqrt(along / planes.length + softness * softness);
        }
    }

    private static float squared(float a, float b) {
        return a * a + b * b;
    }

    /** What flows into a node. Straight after {@link #followGradient}, that is the curvature of its level line. */
    float inflow(float[] u, int node) {
        int left = mesh.left[node];
        int up = mesh.up[node];
        return rightwards[left] * (u[left] - u[node])
                + rightwards[node] * (u[mesh.right[node]] - u[node])
                + downwards[up] * (u[up] - u[node])
                + downwards[node] * (u[mesh.down[node]] - u[node]);
    }

    /**
     * Moves each unknown node to the weighted mean of its neighbours and itself, and returns the largest move.
     *
     * @param inertia its own weight: one over the time step, or 0 to go straight for the steady state
     */
    float relax(float[][] planes, float inertia) {
        float largest = 0;
        for (int node = 0; node < mesh.within(0); node++) {
            float share = 1
                    / (inertia
                            + rightwards[mesh.left[node]]
                            + rightwards[node]
                            + downwards[mesh.up[node]]
                            + downwards[node]);
            for (float[] u : planes) {
                float move = share * inflow(u, node);
                u[node] += move;
                largest = Math.max(largest, Math.abs(move));
            }
        }
        return largest;
    }
}
