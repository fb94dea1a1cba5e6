#!/bin/sh
# Makes the files beside it with the ffmpeg command, so that the tests also read what another program wrote.
set -eu
cd "$(dirname "$0")"
make() { ffmpeg -v error -y "$@"; }
work=$(mktemp -d)
printf '1\n00:00:00,200 --> 00:00:00,600\nHello\n' >"$work/cue.srt"
printf ';FFMETADATA1\ntitle=Rêve\nreel_id=A7\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=900\ntitle=One\n' >"$work/tags.txt"
tones="-f lavfi -i sine=d=1:r=8000 -f lavfi -i sine=f=900:d=1:r=8000 -i $work/cue.srt -i $work/tags.txt
    -map 0 -map 1 -map 2 -map 3 -map_metadata 4 -metadata:s:a:1 language=fra"

make -f lavfi -i testsrc2=s=64x48:d=1:r=24000/1001 $tones -vf setsar=16/15 -color_primaries bt470bg \
    -color_trc bt709 -colorspace bt470bg -color_range tv -c:v libx264 -c:a:0 aac -c:a:1 pcm_s24le -c:s mov_text \
    -timecode 01:00:00:00 "$work/upright.mov"
make -i "$work/upright.mov" -map 0:v -map 0:a -map 0:s -c copy -metadata:s:v rotate=90 tagged.mov
make -f lavfi -i testsrc2=s=64x48:d=1:r=24 $tones -vf "select='not(between(n,10,14))'" -fps_mode vfr \
    -c:v ffv1 -c:a:0 flac -c:a:1 pcm_s16le uneven.mkv
make -f lavfi -i sine=d=0.1:r=8000 sound.wav
rm -r "$work"
