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
pcm="-f lavfi -i sine=d=2:r=8000:samples_per_frame=160"
make -f lavfi -i color=s=32x32:r=25:d=2 $pcm -map 0 -map 1 -map 1 -c:v ffv1 -c:a pcm_u8 -chunk_duration 700000 loose.nut
make -f lavfi -i color=s=32x32:r=25:d=2 $pcm -af "aselect='not(between(t,0.79,1.19))'" -c:v ffv1 -c:a wavpack \
    -frame_size 160 gap.mkv
small="-f lavfi -i testsrc2=s=48x32:r=25:d=0.12"
make $small -c:v v210 v210.mov
make $small -c:v rawvideo -pix_fmt uyvy422 uyvy.avi
make $small -c:v rawvideo -pix_fmt pal8 palette.avi
make $small -c:v rawvideo -pix_fmt rgb555le high-colour.avi
make -f lavfi -i smptebars=s=720x480:r=30000/1001 -frames:v 1 -pix_fmt yuv411p ntsc.dv
make -f lavfi -i testsrc2=s=64x48:r=25:d=4 -f lavfi -i sine=d=4:r=8000 -c:v libx264 -g 20 -c:a aac -b:a 8k late.ts
make -f lavfi -i testsrc2=s=64x64:r=25:d=0.12 -pix_fmt yuv420p10le -color_trc smpte2084 -color_primaries bt2020 \
    -colorspace bt2020nc -c:v libx265 -x265-params \
    'log-level=none:max-cll=1000,400:master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,1)' hdr.mp4
make -f lavfi -i color=red:s=96x96 -frames:v 1 "$work/cover.png"
make -i "$work/cover.png" $small -map 0 -map 1 -c:v:0 copy -c:v:1 libx264 -disposition:v:0 attached_pic cover.mp4
make -f lavfi -i sine=d=0.1:r=8000 sound.wav
rm -r "$work"
