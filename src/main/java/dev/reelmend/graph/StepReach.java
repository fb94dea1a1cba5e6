package dev.reelmend.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The frames at which a step is needed, counted from an output frame.
 *
 * @param lag how far before it
 * @param lead how far after it
 */
record StepReach(int lag, int lead) {
    /** The reach of every step that a goal depends on, and its own. Each step comes after its dependencies. */
    static Map<Step<?>, StepReach> allFor(Step<?> goal) {
        Map<Step<?>, StepReach> reaches = new LinkedHashMap<>();
        add(goal, reaches);
        List<Step<?>> order = List.copyOf(reaches.keySet());
        for (int i = order.size() - 1; i >= 0; i--) {
            StepReach own = Objects.requireNonNull(reaches.get(order.get(i)));
            for (Step.Dependency dependency : order.get(i).dependencies()) {
                reaches.merge(
                        dependency.step(),
                        new StepReach(own.lag + dependency.before(), own.lead + dependency.after()),
                        StepReach::covering);
            }
        }
        return reaches;
    }

    private static void add(Step<?> step, Map<Step<?>, StepReach> reaches) {
        if (!reaches.containsKey(step)) {
            step.dependencies().forEach(dependency -> add(dependency.step(), reaches));
            reaches.put(step, new StepReach(0, 0));
        }
    }

    private StepReach covering(StepReach other) {
        return new StepReach(Math.max(lag, other.lag), Math.max(lead, other.lead));
    }
}
