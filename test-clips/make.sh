#!/bin/sh
# Makes the clips in this folder. Needs Debian's ffmpeg and python3-skimage.
set -eu
cd "$(dirname "$0")"
photos=/usr/lib/python3/dist-packages/skimage/data
mkdir -p clean

# view PHOTO WIDTH HEIGHT X Y: a window on a photograph, moving by quarter pixels, with gate weave.
view() {
    echo "movie=$photos/$1,loop=-1:1,setpts=N/${rate:-24}/TB,scale=iw*4:ih*4:flags=lanczos,format=yuv444p,"
    echo "crop=$2*4:$3*4:'4*($4)+${weave:-3}*random(0)':'4*($5)+${weave:-3}*random(1)',scale=$2:$3,setsar=1"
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

# An overscan of faded Super 8: three frames of the strip, the margin and a perforation, shaken and unevenly lit.
rate=18 weave=0
strip="split=3[a][b][c];[a][b][c]vstack=3,pad=iw+100:ih:80:0:0x140c10,drawbox=18:ih/2-34:54:68:white:fill"
fade="format=rgb24,colorlevels=romin=0.05:gomin=0.05:bomin=0.05,lutrgb=r=gammaval(0.45):g=gammaval(0.9):b=gammaval(0.7)"
shake="scale=iw*4:ih*4:flags=lanczos,rotate='0.006*(random(2)-0.5)',crop=1920:1376:'8+14*random(0)':'1040+22*random(1)'"
make -filter_complex "$(view astronaut.png 392 288 20+1.5*n 10),$fade,
    eq=eval=frame:brightness='0.04*sin(n*n)',noise=alls=16:allf=t,gblur=0.5,$strip,$shake,scale=480:344,format=yuv420p" \
    -r 18 -frames:v 40 -crf 19 worn.mp4
../reelmend damage worn.mp4 -o super8.mp4 --seed 6 --dust 8 --scratches 1 --quality 20 -y
rm worn.mp4
