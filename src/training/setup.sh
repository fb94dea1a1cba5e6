# Shared by the fitting commands, which set footage and seed first. It builds the generators and makes a work folder.
root=$(cd "$(dirname "$0")/../.." && pwd)
python=${PYTHON:-python3}
output=${OUTPUT:-$root/src/main/resources/dev/reelmend/segment}
"$python" -c 'import numpy, torch' || { echo "$python lacks torch or numpy; install them, or set PYTHON" >&2; exit 1; }

work=$(mktemp -d "${WORK:-${TMPDIR:-/tmp}}/reelmend-fit.XXXXXX")
trap 'rm -rf "$work"' EXIT
weights=$work/dev/reelmend/segment
mkdir -p "$weights" "$output"
(cd "$root" && mvn -B -q -Ptraining test-compile)
build=$root/target/training
clips=$(cd "$footage" && ls | paste -sd ' ')

# The new weights come first on the class path, so that the candidates are those of the new network.
run_java() {
    "${JAVA_HOME:+$JAVA_HOME/bin/}java" --add-modules jdk.incubator.vector -Djava.awt.headless=true -XX:+UseParallelGC -XX:MaxRAMPercentage=40 \
        -cp "$work:$build/test-classes:$build/classes:$(cat "$build/classpath")" "dev.reelmend.training.$1" "${@:2}"
}

# One thread keeps the order of sums, and so the result, the same from run to run.
run_python() {
    OMP_NUM_THREADS=1 "$python" -B "$root/src/training/python/$1" "${@:2}" --seed "$seed"
}
