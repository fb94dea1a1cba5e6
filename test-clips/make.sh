#!/bin/sh
# Makes the clips in this folder. Needs Debian's ffmpeg and python3-skimage.
set -eu
cd "$(dirname "$0")"
photos=/usr/lib/python3/dist-packages/skimage/data
mkdir -p clean

# view PHOTO WIDTH HEIGHT X Y: a window on a photograph, moving by quarter pixels, with gate weave.
view() {
    echo "movie=$photos/$1,loop=-1:1,setpts=N/24/TB,scale=iw*4:ih*4:flags=lanczos,format=yuv444p,"
    echo "crop=$2*4:$3*4:'4*($4)+3*random(0)':'4*($5)+3*random(1)',scale=$2:$3,setsar=1"
}
flicker="eq=eval=frame:brightness='0.012*sin(n*n)'"
grain="noise=c0s=7:c0f=t"
make() { ffmpeg -v error -y "$@"; }

make -filter_complex "$(view coffee.png 512 320 10+1.5*n 20+0.6*n),$flicker,$grain,format=yuv420p" \
    -f lavfi -i "sine=f=220:d=2,volume=0.2" -r 24 -t 2 -crf 16 clean/coffee.mp4
../reelmend damage clean/coffee.mp4 -o coffee.mp4 --seed 4 --dust 24 --scratches 4 -y
../reelmend damage clean/coffee.mp4 -o subtitled.mp4 --subtitles --dust 0 --scratches 0 -y

make -filter_complex "$(view camera.png 360 270 70 60),$flicker,$grain,format=gray" \
    -r 24 -frames:v 20 -c:v ffv1 clean/camera.mkv
../reelmend damage clean/camera.mkv -o camera.mkv --seed 2 -y

make -filter_complex "$(view rocket.jpg 400 256 120 160-3*n),trim=end_frame=20[a];
    $(view chelsea.png 400 256 45-2*n 20),trim=end_frame=20[b];[a][b]concat,$flicker,$grain,format=yuv420p" \
    -r 24 -crf 16 clean/two-shots.mp4
../reelmend damage clean/two-shots.mp4 -o two-shots.mp4 --seed 3 -y
