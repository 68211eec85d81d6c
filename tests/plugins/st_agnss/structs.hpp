#pragma once

// The eight structures as firmware declares them. The compiler, not we, decides where gaps fall.

namespace test {

// clang-format off
struct GpsEphemerisBits {
  unsigned week : 16, toe : 16, toc : 16, iode1 : 8, iode2 : 8, iodc : 10, i_dot : 14, : 8,
      omega_dot : 24, : 2, : 6, crs : 16, crc : 16, cus : 16, cuc : 16, cis : 16, cic : 16,
      motion_difference : 16, : 10, : 6, inclination : 32, eccentricity : 32, root_a : 32,
      mean_anomaly : 32, omega_zero : 32, perigee : 32, time_group_delay : 8, af2 : 8, af1 : 16,
      af0 : 22, subframe_avail : 3, available : 1, health : 1, predicted : 1, accuracy : 4;
};

struct GlonassEphemerisBits {
  unsigned week : 16, toe : 16, toe_lsb : 4, NA : 11, tb : 7, M : 2, P1 : 2, P3 : 1, P2 : 1, P4 : 1,
      KP : 2, : 1, xn : 27, xn_dot_dot : 5, xn_dot : 24, n : 5, Bn : 3, yn : 27, yn_dot_dot : 5,
      yn_dot : 24, : 8, zn : 27, zn_dot_dot : 5, zn_dot : 24, : 2, : 6, gamma_n : 11, E_n : 5,
      freq_id : 4, : 12, tau_n : 22, : 10, tau_c : 32, tau_GPS : 22, : 10, NT : 11, N4 : 5, tk : 12,
      FT : 4, : 32, m_available : 5, nvm_reliable : 1, : 26, : 25, available : 1, health : 1,
      predicted : 1, : 4;
};

struct GalileoEphemerisBits {
  unsigned week : 16, toe : 14, : 2, toc : 14, iod_nav : 10, SISA : 8, : 10, BGD_E1_E5a : 10,
      BGD_E1_E5b : 10, E1BHS : 2, inclination : 32, eccentricity : 32, root_a : 32,
      mean_anomaly : 32, omega_zero : 32, perigee : 32, i_dot : 14, available : 1, health : 1,
      motion_difference : 16, crs : 16, crc : 16, cus : 16, cuc : 16, cis : 16, cic : 16,
      omega_dot : 24, SVID : 6, E1BDVS : 1, predicted : 1, af2 : 6, af1 : 21, word_available : 5,
      af0 : 31, : 1, : 6, : 26;
};

struct BeidouEphemerisBits {
  unsigned inclination : 32, eccentricity : 32, root_a : 32, mean_anomaly : 32, omega_zero : 32,
      perigee : 32, toe : 17, time_group_delay : 10, aode : 5, omega_dot : 24, A0 : 8, af0 : 24,
      A1 : 8, sow : 20, af2 : 11, is_geo : 1, af1 : 22, subframe_avail : 10, motion_difference : 16,
      A2 : 8, A3 : 8, crs : 18, B2 : 8, urai : 4, : 2, crc : 18, B3 : 8, aodc : 5, : 1, cus : 18,
      i_dot : 14, cuc : 18, B0 : 8, : 6, cis : 18, B1 : 8, : 6, cic : 18, nvm_reliable : 1,
      predicted : 1, : 10, : 2, toc : 17, week : 13, available : 1, health : 1;
};

struct GpsAlmanacBits {
  unsigned satid : 8, week : 16, toa : 8, eccentricity : 16, delta_i : 16, omega_dot : 16,
      root_a : 24, omega_zero : 24, perigee : 24, mean_anomaly : 24, af0 : 11, af1 : 11, health : 1,
      available : 1, : 32, : 32;
};

struct GlonassAlmanacBits {
  unsigned satid : 8, week : 16, toa : 20, n_A : 5, H_n_A : 5, M_n_A : 2, tau_n_A : 10,
      epsilon_n_A : 15, t_lambda_n_A : 21, lambda_n_A : 21, delta_i_n_A : 18, delta_T_n_dot_A : 7,
      delta_T_n_A : 22, omega_n_A : 16, health : 1, available : 1, tau_c : 32, NA : 11, N4 : 5, : 16;
};

struct GalileoAlmanacBits {
  unsigned satid : 16, svid : 6, week : 16, toa : 20, delta_a : 13, eccentricity : 11, perigee : 16,
      delta_i : 11, omega_zero : 16, omega_dot : 11, mean_anomaly : 16, af0 : 16, af1 : 13,
      E5b_HS : 2, E1B_HS : 2, ioda_1 : 4, ioda_2 : 4, word_available : 2, health : 1, available : 1,
      : 2, : 32, : 32;
};

struct BeidouAlmanacBits {
  unsigned satid : 8, week : 16, toa : 8, eccentricity : 17, af0 : 11, is_geo : 1, : 3,
      omega_dot : 17, af1 : 11, : 4, root_a : 24, omega_zero : 24, perigee : 24, mean_anomaly : 24,
      delta_i : 16, health : 1, available : 1, : 14;
};
// clang-format on

}  // namespace test
