format: 1
languages: [python, sml]
limbs: {digits: {python: 9, sml: 4}}
functions:
  of_int: {args: [int], returns: bool}
  of_bool: {args: [bool], returns: bool}
  of_string: {args: [string], returns: bool}
  of_list: {args: [int list], returns: bool}
  of_lists: {args: [string list list], returns: bool}
  of_pair: {args: ["int * string"], returns: bool}
  of_pairs: {args: ["(bool * decimal) list"], returns: bool}
  of_option: {args: [int option], returns: bool}
  of_options: {args: [string option list], returns: bool}
  of_decimals: {args: [decimal list], returns: bool}
  of_limbs: {args: [limbs], returns: bool}
  of_decimal: {args: [decimal], returns: bool}
  of_bits: {args: [bits], returns: bool}
  of_natural: {args: [natural], returns: bool}
  two_ints: {args: [int, int], returns: bool}
  two_strings: {args: [string, string], returns: bool}
  two_limbs: {args: [limbs, limbs], returns: bool}
  two_bits: {args: [bits, bits], returns: bool}
  two_lists: {args: [int list, int list], returns: bool}
  mixed: {args: [int, bool, string, natural], returns: bool}
name: generators
toolchains: []
seed: 7
groups:
  - name: defaults
    points: 1
    cases:
      - {name: of_int, function: of_int, args: [92], expect: true}
      - {name: of_int, function: of_int, args: [59], expect: true}
      - {name: of_int, function: of_int, args: [82], expect: true}
      - {name: of_int, function: of_int, args: [-28], expect: true}
      - {name: of_int, function: of_int, args: [-46], expect: true}
      - {name: of_int, function: of_int, args: [20], expect: true}
      - {name: of_bool, function: of_bool, args: [false], expect: true}
      - {name: of_bool, function: of_bool, args: [true], expect: true}
      - {name: of_bool, function: of_bool, args: [false], expect: true}
      - {name: of_bool, function: of_bool, args: [false], expect: true}
      - {name: of_bool, function: of_bool, args: [false], expect: true}
      - {name: of_bool, function: of_bool, args: [true], expect: true}
      - {name: of_string, function: of_string, args: [zonc], expect: true}
      - {name: of_string, function: of_string, args: [zeryiu], expect: true}
      - {name: of_string, function: of_string, args: [fhbu], expect: true}
      - {name: of_string, function: of_string, args: [kqok], expect: true}
      - {name: of_string, function: of_string, args: [qfeb], expect: true}
      - {name: of_string, function: of_string, args: [lax], expect: true}
      - {name: of_list, function: of_list, args: [[95]], expect: true}
      - {name: of_list, function: of_list, args: [[]], expect: true}
      - name: of_list
        function: of_list
        args: [[13, 93, -35, 25, 66, -52, 82, -91]]
        expect: true
      - {name: of_list, function: of_list, args: [[-33, 60, -97, 0, 22, -56]], expect: true}
      - {name: of_list, function: of_list, args: [[-72]], expect: true}
      - {name: of_list, function: of_list, args: [[-60, -57, -52]], expect: true}
      - name: of_lists
        function: of_lists
        args: [[[], [rngfza, xpmqxhal, dj, ilbllxl, xtytk, n, gjy, iglaq], [], [fia, twsqp, azxbxtwv, zuedevsv, dns, poudoca, kdgqc, aqmuxei]]]
        expect: true
      - name: of_lists
        function: of_lists
        args: [[[qzxhdee, mbjs, yrsvs, oqjvkara], ["", vsp, xkmik, "", gcxwugur, "", xyimmqjm], [rq], [crohysom, yweapjqt, ipzicty, a, wf]]]
        expect: true
      - name: of_lists
        function: of_lists
        args: [[[haspe, q, "", obgzy, "", juqb, cihxzfav], [], [egiiat, "", iudjghm, pnqla, "", aybdjwxk, ccq], [s, f, dk, bbguo, x, ""], [bzfbyg, w, vaq, cksp, tzfywiob, rttlizp], [np, ujcwk, blf, ndwczfsf, gy, k, tlofnxeb]]]
        expect: true
      - name: of_lists
        function: of_lists
        args: [[[jwsahp, jinkay, qv, ksjw, irjunk, lfkyxzkb], [z]]]
        expect: true
      - name: of_lists
        function: of_lists
        args: [[[dncm, yikd], [twltod, atoveljo, jftpnbuq, zsdtmw, ofqnpqr, gedzs, gpwk], [gvxvamp, n, ""], [ardavzy, epfvz, jbmd, kimcbor, nj, acnnknbc, xovjgog, jyhb], [], [uycexn, b, nektdb, o], ["", ywqwe, gxcrkb, wz, djsvgw, hwbpmb, ans, lyejeske]]]
        expect: true
      - name: of_lists
        function: of_lists
        args: [[[yelqr, wbgvntp, fwbyyjec, m, lksnwl], [], [khmfjc, jtisdm, bzmfa, kvrh], [a, "", fslcmli, qp, hkmctif, ewmv], [ldnjyxzo, abhyg, gcxfdgu, lihl, ""]]]
        expect: true
      - {name: of_pair, function: of_pair, args: [[81, g]], expect: true}
      - {name: of_pair, function: of_pair, args: [[4, piac]], expect: true}
      - {name: of_pair, function: of_pair, args: [[20, jte]], expect: true}
      - {name: of_pair, function: of_pair, args: [[-66, ybir]], expect: true}
      - {name: of_pair, function: of_pair, args: [[8, gtngw]], expect: true}
      - {name: of_pair, function: of_pair, args: [[43, urktdwvp]], expect: true}
      - name: of_pairs
        function: of_pairs
        args: [[[true, 893251674442087], [true, 1874868515], [false, 3409561], [false, 2491], [true, 6340235749], [false, 19603519445990], [true, 10250226], [false, 21909481474813638]]]
        expect: true
      - {name: of_pairs, function: of_pairs, args: [[]], expect: true}
      - name: of_pairs
        function: of_pairs
        args: [[[false, 7402668525445], [false, 869345191291048], [true, 728687], [false, 1367357996075], [false, 138542854774], [true, 9]]]
        expect: true
      - name: of_pairs
        function: of_pairs
        args: [[[true, 207580211670183], [false, 12653571717556456], [false, 113453826951], [false, 705969]]]
        expect: true
      - name: of_pairs
        function: of_pairs
        args: [[[true, 7232084928978622], [false, 850825], [true, 950049754299828], [true, 606]]]
        expect: true
      - name: of_pairs
        function: of_pairs
        args: [[[true, 61532673413149494116], [false, 17706577335477659964], [false, 79634016]]]
        expect: true
      - {name: of_option, function: of_option, args: [-84], expect: true}
      - {name: of_option, function: of_option, args: [-83], expect: true}
      - {name: of_option, function: of_option, args: [-98], expect: true}
      - {name: of_option, function: of_option, args: [null], expect: true}
      - {name: of_option, function: of_option, args: [92], expect: true}
      - {name: of_option, function: of_option, args: [-21], expect: true}
      - name: of_options
        function: of_options
        args: [[null, maf, jtgwlzdh, in, nsetzuq, ykw, null, hprc]]
        expect: true
      - name: of_options
        function: of_options
        args: [[f, "", sh, ofjdycmi, fnjnwdou, angxc, fliu]]
        expect: true
      - {name: of_options, function: of_options, args: [[xozt, jfvfovu, null]], expect: true}
      - name: of_options
        function: of_options
        args: [[ov, lpdljzi, null, vjzi, null, null]]
        expect: true
      - name: of_options
        function: of_options
        args: [[zx, null, qiixi, jaxbugje, hy, c, cqqu, ""]]
        expect: true
      - name: of_options
        function: of_options
        args: [[null, dklfwnkf, h, udczqegp]]
        expect: true
      - name: of_decimals
        function: of_decimals
        args: [[1892013, 18553731362, 7044684216501466650, 30731]]
        expect: true
      - name: of_decimals
        function: of_decimals
        args: [[675727646876723191, 18790, 2011795993098695742, 8658552240576, 86559021, 3895002984, 9543053, 878548925]]
        expect: true
      - name: of_decimals
        function: of_decimals
        args: [[2120928, 6, 62079376276, 570, 3387260893147733451]]
        expect: true
      - {name: of_decimals, function: of_decimals, args: [[6255, 1]], expect: true}
      - name: of_decimals
        function: of_decimals
        args: [[625, 562521008555573, 9, 274510790049, 688485439919652, 668809378]]
        expect: true
      - {name: of_decimals, function: of_decimals, args: [[17488408373281246]], expect: true}
      - {name: of_limbs, function: of_limbs, args: [33079326], expect: true}
      - {name: of_limbs, function: of_limbs, args: [2], expect: true}
      - {name: of_limbs, function: of_limbs, args: [1887970994287572], expect: true}
      - {name: of_limbs, function: of_limbs, args: [20128971054510406], expect: true}
      - {name: of_limbs, function: of_limbs, args: [3811857923731385], expect: true}
      - {name: of_limbs, function: of_limbs, args: [345667961788779483], expect: true}
      - {name: of_decimal, function: of_decimal, args: [1776273792390668], expect: true}
      - {name: of_decimal, function: of_decimal, args: [5736164058152631726], expect: true}
      - {name: of_decimal, function: of_decimal, args: [75], expect: true}
      - {name: of_decimal, function: of_decimal, args: [726007942999486854], expect: true}
      - {name: of_decimal, function: of_decimal, args: [16250153341032839657], expect: true}
      - {name: of_decimal, function: of_decimal, args: [2228903704], expect: true}
      - {name: of_bits, function: of_bits, args: [1000], expect: true}
      - {name: of_bits, function: of_bits, args: [1], expect: true}
      - {name: of_bits, function: of_bits, args: [1111100100], expect: true}
      - {name: of_bits, function: of_bits, args: [1111010011011], expect: true}
      - {name: of_bits, function: of_bits, args: [110011101], expect: true}
      - {name: of_bits, function: of_bits, args: [1], expect: true}
      - {name: of_natural, function: of_natural, args: [99668858521524966597], expect: true}
      - {name: of_natural, function: of_natural, args: [89], expect: true}
      - {name: of_natural, function: of_natural, args: [210667893520395], expect: true}
      - {name: of_natural, function: of_natural, args: [90125404615529567849], expect: true}
      - {name: of_natural, function: of_natural, args: [5480060], expect: true}
      - {name: of_natural, function: of_natural, args: [4228289726], expect: true}
      - {name: mixed, function: mixed, args: [-65, false, pkpkog, 60313137], expect: true}
      - {name: mixed, function: mixed, args: [-24, false, qdkkh, 528681838251923], expect: true}
      - {name: mixed, function: mixed, args: [-77, false, qxjleqv, 17185377], expect: true}
      - {name: mixed, function: mixed, args: [-6, true, t, 6342763144546], expect: true}
      - {name: mixed, function: mixed, args: [-75, true, txulvwd, 48510506229], expect: true}
      - {name: mixed, function: mixed, args: [67, true, zm, 89631440233211], expect: true}
  - name: recipes
    points: 1
    cases:
      - {name: range, function: of_int, args: [503071], expect: true}
      - {name: range, function: of_int, args: [-937486], expect: true}
      - {name: range, function: of_int, args: [188195], expect: true}
      - {name: range, function: of_int, args: [438612], expect: true}
      - {name: one value, function: of_int, args: [5], expect: true}
      - {name: one value, function: of_int, args: [5], expect: true}
      - {name: one value, function: of_int, args: [5], expect: true}
      - {name: one value, function: of_int, args: [5], expect: true}
      - {name: alphabet, function: of_string, args: ["0 0é"], expect: true}
      - {name: alphabet, function: of_string, args: ["0 a "], expect: true}
      - {name: alphabet, function: of_string, args: ["0é0"], expect: true}
      - {name: alphabet, function: of_string, args: ["é0é0"], expect: true}
      - {name: items, function: of_list, args: [[2, 4, 4, 7]], expect: true}
      - {name: items, function: of_list, args: [[8, 2, 0, 8]], expect: true}
      - {name: items, function: of_list, args: [[6, 5, 4]], expect: true}
      - {name: items, function: of_list, args: [[4, 9, 1]], expect: true}
      - {name: sorted, function: of_list, args: [[-67, -42, 20, 77, 89]], expect: true}
      - {name: sorted, function: of_list, args: [[-84, -77, 59, 63, 64]], expect: true}
      - {name: sorted, function: of_list, args: [[-91, -33, -4, 55, 98]], expect: true}
      - {name: sorted, function: of_list, args: [[-71, -64, 4, 7, 57]], expect: true}
      - {name: sorted lists, function: of_lists, args: [[[a, v], [lw, h], [ny]]], expect: true}
      - {name: sorted lists, function: of_lists, args: [[[], [cl], [s]]], expect: true}
      - name: sorted lists
        function: of_lists
        args: [[[gx, ps], [hh, ed], [j, g]]]
        expect: true
      - {name: sorted lists, function: of_lists, args: [[[], [t], [yb]]], expect: true}
      - name: sorted numbers
        function: of_decimals
        args: [[0042, 053, 00386, 419]]
        expect: true
      - name: sorted numbers
        function: of_decimals
        args: [[068, 0090, 00525, 0882]]
        expect: true
      - {name: sorted numbers, function: of_decimals, args: [[003, 06, 011, 916]], expect: true}
      - {name: sorted numbers, function: of_decimals, args: [[04, 6, 019, 0539]], expect: true}
      - {name: sorted options, function: of_options, args: [[null, null, b, f, j]], expect: true}
      - {name: sorted options, function: of_options, args: [[null, f, h, l, n]], expect: true}
      - {name: sorted options, function: of_options, args: [[h, i, s, w, x]], expect: true}
      - {name: sorted options, function: of_options, args: [[null, e, k, o, r]], expect: true}
      - name: sorted pairs
        function: of_pairs
        args: [[[true, 118], [true, 79], [true, 86], [true, 89]]]
        expect: true
      - name: sorted pairs
        function: of_pairs
        args: [[[false, 68], [false, 78], [false, 81], [true, 65]]]
        expect: true
      - name: sorted pairs
        function: of_pairs
        args: [[[false, 106], [false, 111], [false, 2], [false, 78]]]
        expect: true
      - name: sorted pairs
        function: of_pairs
        args: [[[false, 24], [false, 34], [true, 1], [true, 34]]]
        expect: true
      - {name: parts, function: of_pair, args: [[2, yx]], expect: true}
      - {name: parts, function: of_pair, args: [[2, xyx]], expect: true}
      - {name: parts, function: of_pair, args: [[2, xyxyxx]], expect: true}
      - {name: parts, function: of_pair, args: [[1, yyx]], expect: true}
      - {name: content, function: of_option, args: [10], expect: true}
      - {name: content, function: of_option, args: [13], expect: true}
      - {name: content, function: of_option, args: [19], expect: true}
      - {name: content, function: of_option, args: [null], expect: true}
      - {name: decimal range, function: of_decimal, args: [3877], expect: true}
      - {name: decimal range, function: of_decimal, args: [002535], expect: true}
      - {name: decimal range, function: of_decimal, args: [0003964], expect: true}
      - {name: decimal range, function: of_decimal, args: [00335], expect: true}
      - {name: bits range, function: of_bits, args: [001101], expect: true}
      - {name: bits range, function: of_bits, args: [001], expect: true}
      - {name: bits range, function: of_bits, args: [0111010], expect: true}
      - {name: bits range, function: of_bits, args: [00111111], expect: true}
      - {name: limbs range, function: of_limbs, args: [10002], expect: true}
      - {name: limbs range, function: of_limbs, args: [10009], expect: true}
      - {name: limbs range, function: of_limbs, args: [9991], expect: true}
      - {name: limbs range, function: of_limbs, args: [10005], expect: true}
      - {name: natural range, function: of_natural, args: [54], expect: true}
      - {name: natural range, function: of_natural, args: [2], expect: true}
      - {name: natural range, function: of_natural, args: [37], expect: true}
      - {name: natural range, function: of_natural, args: [51], expect: true}
      - {name: decimal limbs, function: of_decimal, weight: 0.5, args: [6815601], expect: true}
      - {name: decimal limbs, function: of_decimal, weight: 0.5, args: [1229], expect: true}
      - {name: decimal limbs, function: of_decimal, weight: 0.5, args: [1447], expect: true}
      - name: decimal limbs
        function: of_decimal
        weight: 0.5
        args: [277787553300]
        expect: true
      - name: decimal limbs
        function: of_decimal
        weight: 0.5
        args: [68103772560187311]
        expect: true
      - {name: decimal limbs, function: of_decimal, weight: 0.5, args: [122829041], expect: true}
      - {name: decimal limbs, function: of_decimal, weight: 0.5, args: [144631807], expect: true}
      - name: decimal limbs
        function: of_decimal
        weight: 0.5
        args: [277679375875534298330098993]
        expect: true
      - {name: natural limbs, function: of_natural, weight: 0.5, args: [28768678], expect: true}
      - {name: natural limbs, function: of_natural, weight: 0.5, args: [7194727], expect: true}
      - {name: natural limbs, function: of_natural, weight: 0.5, args: [65805074], expect: true}
      - {name: natural limbs, function: of_natural, weight: 0.5, args: [84258008], expect: true}
      - name: natural limbs
        function: of_natural
        weight: 0.5
        args: [287537786867815063]
        expect: true
      - name: natural limbs
        function: of_natural
        weight: 0.5
        args: [71882896472782635]
        expect: true
      - name: natural limbs
        function: of_natural
        weight: 0.5
        args: [657996859507478450]
        expect: true
      - name: natural limbs
        function: of_natural
        weight: 0.5
        args: [842543053800869930]
        expect: true
      - name: limbs length
        function: of_limbs
        args: [812420550273498223171166444853]
        expect: true
      - name: limbs length
        function: of_limbs
        args: [64892129822813528434864524611615058026]
        expect: true
      - name: limbs length
        function: of_limbs
        args: [4287194759230349527313375570603529648962576]
        expect: true
      - name: limbs length
        function: of_limbs
        args: [5042824011869074549920274621887065878764]
        expect: true
  - name: limb patterns
    points: 1
    cases:
      - name: random
        function: of_limbs
        weight: 0.5
        args: [51049825971456157744]
        expect: true
      - {name: random, function: of_limbs, weight: 0.5, args: [5696908728721907], expect: true}
      - name: random
        function: of_limbs
        weight: 0.5
        args: [373879136462680905543187]
        expect: true
      - name: random
        function: of_limbs
        weight: 0.5
        args: [510375629982518054971400350561571757774407774]
        expect: true
      - name: random
        function: of_limbs
        weight: 0.5
        args: [569599525908791833287265268190779429]
        expect: true
      - name: random
        function: of_limbs
        weight: 0.5
        args: [373831555791359798646200176680904977055414516318707350]
        expect: true
      - name: nines
        function: of_limbs
        weight: 0.5
        args: [999999999999999999999999]
        expect: true
      - {name: nines, function: of_limbs, weight: 0.5, args: [9999999999999999], expect: true}
      - {name: nines, function: of_limbs, weight: 0.5, args: [9999999999999999], expect: true}
      - name: nines
        function: of_limbs
        weight: 0.5
        args: [999999999999999999999999999999999999999999999999999999]
        expect: true
      - name: nines
        function: of_limbs
        weight: 0.5
        args: [999999999999999999999999999999999999]
        expect: true
      - name: nines
        function: of_limbs
        weight: 0.5
        args: [999999999999999999999999999999999999]
        expect: true
      - {name: power, function: of_limbs, weight: 0.5, args: [1000000000000], expect: true}
      - name: power
        function: of_limbs
        weight: 0.5
        args: [100000000000000000000]
        expect: true
      - {name: power, function: of_limbs, weight: 0.5, args: [10000000000000000], expect: true}
      - name: power
        function: of_limbs
        weight: 0.5
        args: [1000000000000000000000000000]
        expect: true
      - name: power
        function: of_limbs
        weight: 0.5
        args: [1000000000000000000000000000000000000000000000]
        expect: true
      - name: power
        function: of_limbs
        weight: 0.5
        args: [1000000000000000000000000000000000000]
        expect: true
      - name: power_plus_one
        function: of_limbs
        weight: 0.5
        args: [100000000000000000001]
        expect: true
      - {name: power_plus_one, function: of_limbs, weight: 0.5, args: [100000001], expect: true}
      - name: power_plus_one
        function: of_limbs
        weight: 0.5
        args: [10000000000000001]
        expect: true
      - name: power_plus_one
        function: of_limbs
        weight: 0.5
        args: [1000000000000000000000000000000000000000000001]
        expect: true
      - name: power_plus_one
        function: of_limbs
        weight: 0.5
        args: [1000000000000000001]
        expect: true
      - name: power_plus_one
        function: of_limbs
        weight: 0.5
        args: [1000000000000000000000000000000000001]
        expect: true
      - name: sparse
        function: of_limbs
        weight: 0.5
        args: [100002764698900000000]
        expect: true
      - {name: sparse, function: of_limbs, weight: 0.5, args: [4683000000004763], expect: true}
      - {name: sparse, function: of_limbs, weight: 0.5, args: [188674826], expect: true}
      - name: sparse
        function: of_limbs
        weight: 0.5
        args: [1000000000276344491698946939000000000000000000]
        expect: true
      - name: sparse
        function: of_limbs
        weight: 0.5
        args: [468265518000000000000000000476322624]
        expect: true
      - {name: sparse, function: of_limbs, weight: 0.5, args: [1886779667482621603], expect: true}
      - {name: extremes, function: of_limbs, weight: 0.5, args: [150005000], expect: true}
      - {name: extremes, function: of_limbs, weight: 0.5, args: [500000010000], expect: true}
      - name: extremes
        function: of_limbs
        weight: 0.5
        args: [999950000001000100015000]
        expect: true
      - name: extremes
        function: of_limbs
        weight: 0.5
        args: [1500000000500000000]
        expect: true
      - name: extremes
        function: of_limbs
        weight: 0.5
        args: [500000000000000001000000000]
        expect: true
      - name: extremes
        function: of_limbs
        weight: 0.5
        args: [999999999500000000000000001000000001000000001500000000]
        expect: true
      - {name: short, function: of_limbs, weight: 0.5, args: [1000001000900000100], expect: true}
      - {name: short, function: of_limbs, weight: 0.5, args: [10001000000], expect: true}
      - {name: short, function: of_limbs, weight: 0.5, args: [990999100000091000], expect: true}
      - name: short
        function: of_limbs
        weight: 0.5
        args: [10000000000010000000999000000009000100000]
        expect: true
      - name: short
        function: of_limbs
        weight: 0.5
        args: [1000000001000000000000009]
        expect: true
      - name: short
        function: of_limbs
        weight: 0.5
        args: [99999009999999010000000000000999010000000]
        expect: true
      - name: equal_halves
        function: of_limbs
        weight: 0.5
        args: [825889608582825889608582]
        expect: true
      - name: equal_halves
        function: of_limbs
        weight: 0.5
        args: [6549745865497458]
        expect: true
      - {name: equal_halves, function: of_limbs, weight: 0.5, args: [737855657378], expect: true}
      - name: equal_halves
        function: of_limbs
        weight: 0.5
        args: [825866699896045153858216399825866699896045153858216399]
        expect: true
      - name: equal_halves
        function: of_limbs
        weight: 0.5
        args: [654880633745865664654880633745865664]
        expect: true
      - name: equal_halves
        function: of_limbs
        weight: 0.5
        args: [737801148556512421737801148]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [689185013109]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [3181766768192333]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [35892671803264117329]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [689145836850103150310854164]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [318032680766726321681967320233273679]
        expect: true
      - name: halves_sum_to_base
        function: of_limbs
        weight: 0.5
        args: [358837706267093297803241784641162294732906703]
        expect: true
  - name: digit patterns
    points: 1
    cases:
      - {name: random, function: of_decimal, args: [5744395710], expect: true}
      - {name: random, function: of_decimal, args: [133274329], expect: true}
      - {name: random, function: of_decimal, args: [29036320316], expect: true}
      - {name: nines, function: of_decimal, args: [99999999999], expect: true}
      - {name: nines, function: of_decimal, args: [99999999], expect: true}
      - {name: nines, function: of_decimal, args: [999999999999], expect: true}
      - {name: power, function: of_decimal, args: [100000000000], expect: true}
      - {name: power, function: of_decimal, args: [100000000000], expect: true}
      - {name: power, function: of_decimal, args: [100000000], expect: true}
      - {name: power_plus_one, function: of_decimal, args: [1000000001], expect: true}
      - {name: power_plus_one, function: of_decimal, args: [1000001], expect: true}
      - {name: power_plus_one, function: of_decimal, args: [1000000001], expect: true}
      - {name: sparse, function: of_decimal, args: [10000450060], expect: true}
      - {name: sparse, function: of_decimal, args: [102600], expect: true}
      - {name: sparse, function: of_decimal, args: [10900104], expect: true}
      - {name: extremes, function: of_decimal, args: [191019], expect: true}
      - {name: extremes, function: of_decimal, args: [590011500], expect: true}
      - {name: extremes, function: of_decimal, args: [55000], expect: true}
      - {name: short, function: of_decimal, args: [110010], expect: true}
      - {name: short, function: of_decimal, args: [1111100001], expect: true}
      - {name: short, function: of_decimal, args: [110111110110], expect: true}
      - {name: equal_halves, function: of_decimal, args: [34263426], expect: true}
      - {name: equal_halves, function: of_decimal, args: [41696741696], expect: true}
      - {name: equal_halves, function: of_decimal, args: [928153928153], expect: true}
      - {name: halves_sum_to_base, function: of_decimal, args: [84545626565], expect: true}
      - {name: halves_sum_to_base, function: of_decimal, args: [48962], expect: true}
      - {name: halves_sum_to_base, function: of_decimal, args: [824972861], expect: true}
  - name: bit patterns
    points: 1
    cases:
      - {name: random, function: of_bits, args: [10011011000], expect: true}
      - {name: random, function: of_bits, args: [101011101001], expect: true}
      - {name: random, function: of_bits, args: [1101011], expect: true}
      - {name: nines, function: of_bits, args: [111111111111], expect: true}
      - {name: nines, function: of_bits, args: [11111111], expect: true}
      - {name: nines, function: of_bits, args: [111111], expect: true}
      - {name: power, function: of_bits, args: [1000000000], expect: true}
      - {name: power, function: of_bits, args: [100000000000], expect: true}
      - {name: power, function: of_bits, args: [1000000], expect: true}
      - {name: power_plus_one, function: of_bits, args: [100000001], expect: true}
      - {name: power_plus_one, function: of_bits, args: [100001], expect: true}
      - {name: power_plus_one, function: of_bits, args: [100000000001], expect: true}
      - {name: sparse, function: of_bits, args: [1111101010], expect: true}
      - {name: sparse, function: of_bits, args: [111100], expect: true}
      - {name: sparse, function: of_bits, args: [11100], expect: true}
      - {name: extremes, function: of_bits, args: [1110110101], expect: true}
      - {name: extremes, function: of_bits, args: [110001111011], expect: true}
      - {name: extremes, function: of_bits, args: [111111], expect: true}
      - {name: short, function: of_bits, args: [10001100], expect: true}
      - {name: short, function: of_bits, args: [111001], expect: true}
      - {name: short, function: of_bits, args: [11000], expect: true}
      - {name: equal_halves, function: of_bits, args: [1111111], expect: true}
      - {name: equal_halves, function: of_bits, args: [11111111111], expect: true}
      - {name: equal_halves, function: of_bits, args: [11111111], expect: true}
      - {name: halves_sum_to_base, function: of_bits, args: [111111111], expect: true}
      - {name: halves_sum_to_base, function: of_bits, args: [111111111111], expect: true}
      - {name: halves_sum_to_base, function: of_bits, args: [1111111], expect: true}
  - name: entries
    points: 1
    cases:
      - {name: every range, function: two_ints, args: [-1, 4], expect: true}
      - {name: every range, function: two_ints, args: [-1, 5], expect: true}
      - {name: every range, function: two_ints, args: [0, 4], expect: true}
      - {name: every range, function: two_ints, args: [0, 5], expect: true}
      - {name: every range, function: two_ints, args: [1, 4], expect: true}
      - {name: every range, function: two_ints, args: [1, 5], expect: true}
      - {name: every length, function: two_strings, args: ["", bs], expect: true}
      - {name: every length, function: two_strings, args: ["", sl], expect: true}
      - {name: every length, function: two_strings, args: ["", bgo], expect: true}
      - {name: every length, function: two_strings, args: ["", ene], expect: true}
      - {name: every length, function: two_strings, args: [y, ep], expect: true}
      - {name: every length, function: two_strings, args: [r, lm], expect: true}
      - {name: every length, function: two_strings, args: [x, wsd], expect: true}
      - {name: every length, function: two_strings, args: [y, cja], expect: true}
      - {name: every size, function: two_limbs, weight: 0.5, args: [144, 47669727], expect: true}
      - {name: every size, function: two_limbs, weight: 0.5, args: [47669727, 144], expect: true}
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [2719, 415479911173]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [415479911173, 2719]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [18055689, 52221369]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [52221369, 18055689]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [72861956, 56903675174]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [56903675174, 72861956]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [14328517, 476597450972721360]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [476597450972721360, 14328517]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [271900831, 415412760799104735117341841]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [415412760799104735117341841, 271900831]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [180433852568943685, 522166655136936378]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [522166655136936378, 180433852568943685]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [728587933195695707, 56809583036717877517407049]
        expect: true
      - name: every size
        function: two_limbs
        weight: 0.5
        args: [56809583036717877517407049, 728587933195695707]
        expect: true
      - {name: both, function: two_ints, args: [-54, 64], expect: true}
      - {name: both, function: two_ints, args: [64, -54], expect: true}
      - {name: both, function: two_ints, args: [17, 66], expect: true}
      - {name: both, function: two_ints, args: [66, 17], expect: true}
      - {name: descending, function: two_ints, args: [26, -53], expect: true}
      - {name: descending, function: two_ints, args: [71, -2], expect: true}
      - {name: descending, function: two_ints, args: [8, -36], expect: true}
      - {name: descending, function: two_ints, args: [81, -90], expect: true}
      - name: descending
        function: two_limbs
        args: [2616551969802683, 79763051257]
        expect: true
      - name: descending
        function: two_limbs
        args: [7136528234282, 4830950341739]
        expect: true
      - {name: descending, function: two_limbs, args: [325509221718075, 529956], expect: true}
      - name: descending
        function: two_limbs
        args: [484880970951296942, 502549817]
        expect: true
      - {name: descending, function: two_bits, args: [00111, 11], expect: true}
      - {name: descending, function: two_bits, args: [1101, 00010], expect: true}
      - {name: descending, function: two_bits, args: [1100, 0011], expect: true}
      - {name: descending, function: two_bits, args: [11, 10], expect: true}
      - {name: descending, function: two_strings, args: [kvyymdzu, brxaas], expect: true}
      - {name: descending, function: two_strings, args: [u, bufm], expect: true}
      - {name: descending, function: two_strings, args: [hqrbew, eflowz], expect: true}
      - {name: descending, function: two_strings, args: [sbuqtaq, rvm], expect: true}
      - {name: descending, function: two_lists, args: [[89, 96, 68, -73], [76]], expect: true}
      - name: descending
        function: two_lists
        args: [[90, 71, 1], [-91, 84, 53, 36, 98, 44]]
        expect: true
      - {name: descending, function: two_lists, args: [[81, 48, 9, 42], []], expect: true}
      - name: descending
        function: two_lists
        args: [[70, -54, 54, -57, 25, 93, -21, -19], [37, -39]]
        expect: true
      - {function: of_int, args: [-89], expect: true}
      - {function: of_int, args: [-64], expect: true}
      - {function: of_int, args: [98], expect: true}
      - {function: of_int, args: [-28], expect: true}
      - {function: of_string, args: [bocszcir], expect: true}
