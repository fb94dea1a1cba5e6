#!/usr/bin/env bash
# How release 0.1.0 (commit 325f8c2) stored the files here. They stand for users' files: never remake them with a later
# version. Takes a built checkout of that release, and needs ffmpeg and Python.
set -euo pipefail
release=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
cd "$work"
reelmend() { "$release/reelmend" "$@"; }
with_release() { java -cp "$release/target/launcher/lib/*" "$@"; }
checksums() { ffmpeg -nostdin -v error -i "$1" -f framemd5 - | sed -n 's/^0,.* //p' >"$here/$2.md5"; }

with_release "$here/../../../../java/dev/reelmend/pipeline/ApiSignatures.java" \
    Restoration Plan Summary Progress FrameRestorer DamageFinder FillMethod >api.txt

ffmpeg -nostdin -v error -i "$release/test-clips/clean/coffee.mp4" -an -vf crop=96:160:0:0 -frames:v 8 -c:v ffv1 clean.mkv
reelmend damage clean.mkv -o clip.mkv --dust 1 --scratches 2 -q

reelmend presets subtitles >subtitles.toml

reelmend detect clip.mkv -o defects.jsonl --method telea --report report.html -q
reelmend restore clip.mkv --defects defects.jsonl -o listed.mkv --json -q >summary.json
checksums listed.mkv listed

# What the report's "Save decisions" writes once the first speck is rejected: the page's header and that card's line.
python3 - >decisions.jsonl <<'PYTHON'
import json, re
block = lambda name: json.loads(re.search(f'id="{name}"[^>]*>(.*?)</script>', open("report.html").read(), re.S)[1])
speck = next(card["line"] for card in block("cards") if card["line"]["kind"] == "dust")
print(block("data")["header"])
print(json.dumps({"rejected": True, **speck}, separators=(",", ":")))
PYTHON
reelmend restore clip.mkv --defects defects.jsonl --decisions decisions.jsonl -o decided.mkv -q
checksums decided.mkv decided

# The mask leaves a hole to fill whatever a later detector finds. A reach over 6 meant the long range.
ffmpeg -nostdin -v error -f lavfi -i color=black:96x160,drawbox=30:60:24:12:white:fill -frames:v 1 -pix_fmt gray mask.png
# Resume state knows its inputs by the time of their last change too.
touch -d @1700000000 clip.mkv mask.png
job=(clip.mkv --mask mask.png --set repair.reach=7 -q)
reelmend restore "${job[@]}" -o whole.mkv
checksums whole.mkv whole

reelmend plan "${job[@]}" -o planned.mkv --chunks 3 --even >/dev/null
reelmend chunk planned.mkv 1 -q
sed -i "s#$work#/films/reel7#g" planned.mkv.plan/plan.json

# A run that dies as under kill -9, once it has saved two frames.
cat >Stop.java <<'JAVA'
import dev.reelmend.pipeline.*;
import java.io.File;
import java.nio.file.Path;

class Stop {
    public static void main(String[] args) throws Exception {
        Restoration.of(Path.of("clip.mkv"), Path.of("stopped.mkv")).mask(Path.of("mask.png")).set("repair.reach", "7")
                .threads(1).progress(new Progress() {
                    public void advanced(int frames, java.util.OptionalInt total) {
                        String second = "0000001-0000001.chunk";
                        if (new File(".").list((here, name) -> new File(name, second).exists()).length > 0) {
                            Runtime.getRuntime().halt(0);
                        }
                    }
                }).run();
    }
}
JAVA
with_release -Dreelmend.checkpoint-seconds=0 Stop.java
# Half-written files have random names, and a resumed run only deletes them.
find .stopped.mkv.*.reelmend -name '*.part' -delete

cp -R api.txt clip.mkv mask.png subtitles.toml ./*.jsonl summary.json planned.mkv.plan .stopped.mkv.*.reelmend "$here"
