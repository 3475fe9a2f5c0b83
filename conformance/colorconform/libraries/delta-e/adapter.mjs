import { pair, UNWEIGHTED } from "../hosts/units.mjs";

export default async function (load) {
  const { default: DeltaE } = await load("delta-e");
  const difference = (method) => pair(([L, A, B]) => ({ L, A, B }), (p, q) => DeltaE[method](p, q));

  return {
    delta_e_76: difference("getDeltaE76"),
    delta_e_94: { run: difference("getDeltaE94"), fixed: { ...UNWEIGHTED, K_1: 0.045, K_2: 0.015 } },
    delta_e_2000: { run: difference("getDeltaE00"), fixed: UNWEIGHTED },
  };
}
