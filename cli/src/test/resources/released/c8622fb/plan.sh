# shellcheck shell=bash
# What ../record recorded of this release.

all=$(every_detector)
# These need no box, so they take PSK and points from a file.
any_points="ml exhaustive zf mmse mmse-pic mrc neumann gauss-seidel cg mmse-sic kbest ep"
# zf has no soft output when tx is above rx.
overloaded=${all/ zf / }
some="ml mmse kbest:k=4 ep"
counts=detector,snr_db,vectors,bit_errors,symbol_errors,vector_errors,frames,frame_errors,unproven,mean_nodes,stop

hard() { count "$counts" "$@" --errors 40 --max-vectors 300; }
soft() { count "$counts,decisions,gmi" "$@" --gmi --errors 0 --max-vectors 100; }
coded() { count "$counts,decisions" "$@" --errors 0 --max-frames 12; }
# Detections are left out, since the checks of an estimate spend some.
rare() { count detector,snr_db,estimator,ber "$@" --precision 0.3; }

hard "$all" --rx 3 --tx 3 --modulation 16qam --snr 3,12
hard "$all" --rx 12 --tx 3 --modulation 64qam --snr 0 --channel kronecker:rx=0.6-0.3j,tx=0.5 --labelling nr
hard "$all" --rx 3 --tx 5 --snr 8 --seed -7 --csi-error 0.02
hard "$all" --rx 3 --tx 3 --modulation 4pam --snr 9 --channel rayleigh:real=true --snr-type rx --coherence 5
hard "$all" --rx 3 --tx 2 --modulation 8qam --snr 6 --channel rician:k=2 --snr-type esn0
hard "zf:widely-linear=true mmse:widely-linear=true cg:widely-linear=true" --rx 2 --tx 3 --modulation bpsk --snr 4
hard "klein:lll=true fcsd:levels=2 oamp:divergence-free=false cg:precondition=false ml:max-nodes=12" \
  --rx 4 --tx 4 --modulation 16qam --snr 4
hard "$some" --rx 2 --tx 2 --modulation 32qam --snr 10 --channel kronecker:rx-file=correlation.csv
hard "$some" --rx 2 --tx 2 --modulation 256qam --snr 16 --channel file:path=near.csv,normalise=each
hard "$any_points" --rx 4 --tx 3 --modulation 8psk --snr 4
hard "$some" --rx 2 --tx 2 --modulation 16psk --snr 10 --labelling natural
hard "$any_points" --rx 4 --tx 3 --modulation file:path=points.csv --snr 4

soft "$all exhaustive:llr=exact" --rx 3 --tx 3 --modulation 16qam --snr 5
soft "$overloaded" --rx 2 --tx 3 --snr 5 --labelling nr
soft "$any_points" --rx 3 --tx 2 --modulation 8psk --snr 2
soft "$some" --rx 3 --tx 2 --modulation file:path=points.csv --snr 2

coded "$all" --rx 3 --tx 3 --code ldpc:k=40,n=96 --snr -1
coded "$overloaded" --rx 2 --tx 3 --code ldpc:k=40,rate=1/3 --snr 1 --passes 3
coded "ml mmse-pic ep" --rx 2 --tx 3 --code conv:k=40 --snr 1 --passes 2 --feedback posterior
coded "$some" --rx 2 --tx 2 --code ldpc:k=300,rate=3/4,decoder=min-sum --modulation 16qam --labelling nr --snr 6
coded mmse --rx 2 --tx 2 --code ldpc:k=100,n=220,iterations=3,early-stop=false,interleaver=random --coherence frame --snr 2
# Each side of the limits at which the base graph changes.
for code in k=292,rate=3/4 k=293,rate=3/4 k=3824,rate=1/2 k=3825,rate=1/2 k=3830,rate=1/4; do
  coded mmse --rx 1 --tx 1 --channel awgn --code "ldpc:$code,iterations=4" --snr 1.5
done
coded "$some" --rx 2 --tx 2 --code ldpc:alist=code.alist --snr 0
coded mmse --rx 2 --tx 2 --code ldpc:alist=transposed.alist,decoder=min-sum --snr 0
coded "$some" --rx 2 --tx 2 --code conv:k=50 --modulation 8psk --snr 2
coded mmse --rx 2 --tx 2 --code conv:k=30,polynomials=5-7-7,interleaver=none --coherence 4 --snr 0

grid=subcarriers=12,symbols=4
for channel in tdl:model=C,delay-spread=300ns,doppler=400hz,correlation=medium tdl:model=D,delay-spread=100ns \
  tdl:model=B100 cdl:model=B,delay-spread=100ns,doppler=200hz,users=all,sector=90,bs-rows=2 \
  cdl:model=E,delay-spread=30ns,direction=downlink; do
  hard "ml mmse" --rx 4 --tx 2 --modulation 16qam --ofdm "$grid" --channel "$channel" --snr 2
done
hard "ml mmse" --rx 4 --tx 2 --channel cdl:model=A --snr 0
for csi in ls ls:spacing=2,period=2,interpolation=nearest lmmse; do
  coded "mmse ep" --rx 4 --tx 2 --modulation 16qam --ofdm "$grid" --code ldpc:rate=1/2 --csi "$csi" \
    --channel tdl:model=A,delay-spread=300ns,doppler=300hz --snr -1
done
coded mmse --rx 4 --tx 2 --ofdm "$grid" --code conv --csi lmmse --channel cdl:model=C,delay-spread=100ns --snr -2
hard "$all" --rx 4 --tx 2 --csi ls:pilots=4 --coherence 10 --snr 0
hard "$some" --rx 4 --tx 2 --csi lmmse --channel kronecker:rx=0.7 --snr 2
hard "$some" --rx 4 --tx 2 --csi lmmse:pilots=3 --channel rician:k=4 --snr 2

rare "ml dts" --rx 4 --tx 4 --snr 16 --estimator pairwise
rare ml --rx 2 --tx 3 --modulation 16qam --channel kronecker:rx=0.5 --snr 40 --estimator rare
rare ml --rx 2 --tx 2 --channel file:path=near.csv --snr 16 --estimator pairwise
rare "zf mmse" --rx 4 --tx 2 --snr 20 --estimator cooling

for name in finished coded estimated plugin channel-file varied varied-code varied-estimated varied-plugin \
  varied-file failed; do
  store "$name"
done
store unfinished --time-limit 0.3s --threads 1
store varied-unfinished --time-limit 0.3s --threads 1

columns compare finished --ber 2e-2 --format csv
columns compare finished --baseline ml --format csv
columns compare finished --baseline ml --ber 2e-2 --format csv
columns compare finished --snr 6 --format csv
columns compare varied --ber 2e-2 --format csv
interface
python_api

# Folders in which this release joined points that do not belong together.
mixed() {
  local name=$1
  shift
  # shellcheck disable=SC2154 # The script record sets these two.
  "$mimosim" sweep "$@" --out "$target/mixed/$name" >/dev/null && rm "$target/mixed/$name/ber.png"
}
mixed code --snr -4 --detector mmse --max-frames 5 --code ldpc:k=200,rate=1/2 --vary rx=4
mixed code --snr -4 --detector mmse --max-frames 5 --code ldpc:k=40,rate=1/2 --vary rx=5,6
for values in 1,2 3,4; do
  mixed plugin --snr 0 --errors 5 --plugin learned.py --detector learned --vary "tx=$values"
  mixed correlation --snr 0 --errors 5 --rx 2 --detector zf --channel kronecker:rx-file=correlation.csv \
    --vary "channel.tx=0.${values/,/,0.}"
  echo "# Edited." >>learned.py
  printf '1,0.9\n0.9,1\n' >correlation.csv
done
