# shellcheck shell=bash
# What ../record recorded of this release.

detectors=$(every_detector)
hard() {
  count detector,snr_db,vectors,bit_errors,symbol_errors,vector_errors,unproven,mean_nodes,stop \
    "$detectors" "$@" --errors 40 --max-vectors 600
}
for error in 0 0.02; do
  for channel in rayleigh kronecker:rx=0.6-0.3j,tx=0.8 rician:k=3 awgn file:path=channels.csv; do
    hard --rx 3 --tx 3 --modulation 16qam --snr 3,12 --channel "$channel" --csi-error "$error"
  done
  hard --rx 2 --tx 4 --modulation qpsk --snr 9 --channel kronecker:tx=1 --csi-error "$error"
  hard --rx 3 --tx 5 --modulation qpsk --snr 8 --seed -7 --csi-error "$error"
  hard --rx 3 --tx 4 --modulation bpsk --snr 6 --snr-type rx --csi-error "$error"
  hard --rx 5 --tx 2 --modulation 64qam --snr 12 --snr-type esn0 --labelling natural --csi-error "$error"
done

store finished
store unfinished --time-limit 0.2s --threads 1
store failed
store plugin
