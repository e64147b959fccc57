format: 1
title: Verilog
extensions: [v, sv, vh, svh]
many_files: true
# The submission's files, joined into one. Messages are mapped back to the student's own lines.
source: grader_design.v

toolchains:
  - name: icarus
    programs: [iverilog, vvp, yosys]
    version: [iverilog, -V]
    packages:
      apt: [iverilog, yosys]
      dnf: [iverilog, yosys]
      pacman: [iverilog, yosys]
      brew: [icarus-verilog, yosys]
    files:
      bench.v: bench.v.j2
    build:
      # Without -gno-xtypes, `logic` and `bool` are keywords even in Verilog-2005.
      - [iverilog, "-g{{ dialect }}", "{{ '-gno-xtypes' if dialect == '2005' else '' }}",
         -s, grader_bench, -o, bench.vvp, bench.v, grader_design.v]
    run: [vvp, -n, bench.vvp]
    error: '(?m)^(?<file>[^:\s]+):(?<line>[0-9]+): (?<message>(?:error|syntax|sorry|internal|Include|ERROR|warning: macro).*)'
    syntax_error: syntax error
    replay:
      command: >-
        t=$(mktemp -d) &&
        {% for shim in shims %}{{ 'mkdir -p $t/' ~ shim.folder ~ ' && ' if shim.folder else '' }}cp {{ shim.file }} $t/{{ shim.path }} && {% endfor -%}
        echo {{ bench }} >$t/try.v &&
        iverilog -g{{ dialect }}{{ ' -gno-xtypes' if dialect == '2005' else '' }} -s grader_try -o $t/try
        {{- ' -I$t' if shims else '' }}{% for folder in folders %} -I{{ folder }}{% endfor %}
        {{ files | join(' ') }} $t/try.v && vvp -n $t/try
      input: ""

  - name: verilator
    programs: [verilator, g++, yosys]
    version: [verilator, --version]
    packages:
      apt: [verilator, g++, make, yosys]
      dnf: [verilator, gcc-c++, make, yosys]
      pacman: [verilator, gcc, make, yosys]
      brew: [verilator, yosys]
    files:
      bench.v: bench.v.j2
      compile.sh: compile.sh.j2
    build:
      - [verilator, --cc, --main, --timing, -Wno-fatal, -Wno-lint, -Wno-style, --x-assign, "0",
         --x-initial, "0", --unroll-count, "1024", --output-split, "0", --Mdir, model, --default-language,
         "{{ '1364-2005' if dialect == '2005' else '1800-2017' }}",
         --top-module, grader_bench, bench.v, grader_design.v]
      - [sh, compile.sh]
    run: [./bench]
    keep: [runtime.o]
    build_time_factor: 15
    error: '(?m)^%Error[-A-Z0-9]*: (?<file>[^:\s]+):(?<line>[0-9]+):(?<message>.*)'
    syntax_error: syntax error
    replay:
      command: >-
        t=$(mktemp -d) &&
        {% for shim in shims %}{{ 'mkdir -p $t/' ~ shim.folder ~ ' && ' if shim.folder else '' }}cp {{ shim.file }} $t/{{ shim.path }} && {% endfor -%}
        echo {{ bench }} >$t/try.v &&
        verilator --binary -Wno-fatal -Wno-lint{{ ' --default-language 1364-2005' if dialect == '2005' else '' }} --top-module grader_try --Mdir $t
        {{- ' -I$t' if shims else '' }}{% for folder in folders %} -I{{ folder }}{% endfor %}
        {{ files | join(' ') }} $t/try.v >/dev/null && $t/Vgrader_try
      input: ""

bench:
  # SystemVerilog first; a design that names a wire `final` or `bit` needs the older one.
  dialects: ["2012", "2005"]
  replay: |
    {% macro literal(value) %}{{ value if value | length < 10 else width ~ "'d" ~ value }}{% endmacro %}
    module grader_try; reg [{{ width - 1 }}:0] a, b; wire [{{ 2 * width - 1 }}:0] c;
    {% if clock %}
    reg clock = 0, reset = 1, start = 0; wire done;
    task tick; begin #500 clock = 1; #500 clock = 0; end endtask
    {% endif %}
    {{ module }}
    {% if parameters %}
    #({% for name, value in parameters %}.{{ name }}({{ value }}){{ "" if loop.last else ", " }}{% endfor +%})
    {% endif %}
    dut(.{{ inputs[0] }}(a), .{{ inputs[1] }}(b), .{{ output }}(c)
    {%- if clock %}, .{{ clock.port }}(clock)
    {%- if clock.reset %}, .{{ clock.reset }}(reset){% endif %}
    {%- if clock.reset_low %}, .{{ clock.reset_low }}(!reset){% endif %}
    {%- if clock.start %}, .{{ clock.start }}(start){% endif %}
    {%- if clock.done %}, .{{ clock.done }}(done){% endif %}
    {%- endif %}); initial begin
    {% if clock %}
    a = 0; b = 0; repeat (2) tick; reset = 0; tick;
    {% else %}
    #1
    {% endif %}
    {% for x, y in vectors %}
    a = {{ literal(x) }}; b = {{ literal(y) }};
    {% if not clock %}
    #99999
    {% elif clock.done %}
    start = 1; if (done === 1) begin tick; start = 0; repeat ({{ clock.max_cycles }}) if (done === 1) tick; end
    else tick; start = 0; repeat ({{ clock.max_cycles - 1 }}) if (done !== 1) tick; if (done !== 1) $display("not done");
    {% else %}
    start = 1; tick; start = 0; repeat ({{ clock.latency - 1 }}) tick;
    {% endif %}
    $display("%0d = %b", c, c);
    {{ "repeat (2) tick;" if clock and not loop.last else "" }}
    {% endfor %}
    $finish; end endmodule
  synthesis:
    files:
      top.v: |
        module grader_top (
          input [{{ width - 1 }}:0] a, b, input clock, reset, start,
          output [{{ 2 * width - 1 }}:0] c, output done
        );
          {{ module }}
          {% if parameters %}
          #({% for name, value in parameters %}.{{ name }}({{ value }}){{ "" if loop.last else ", " }}{% endfor +%})
          {% endif %}
          dut (
            {% if clock %}
            .{{ clock.port }}(clock),
            {% for port, wire in [[clock.reset or clock.reset_low, "reset"], [clock.start, "start"], [clock.done, "done"]] if port %}
            .{{ port }}({{ wire }}),
            {% endfor %}
            {% endif %}
            .{{ inputs[0] }}(a), .{{ inputs[1] }}(b), .{{ output }}(c)
          );
        endmodule
      # -nosynthesis, so that `ifdef SYNTHESIS cannot show Yosys another design than was simulated.
      count.ys: |
        read_verilog -defer -nosynthesis {{ "" if dialect == "2005" else "-sv" }} grader_design.v
        read_verilog top.v
        hierarchy -check -top grader_top
        proc -noopt
        setattr -mod -unset keep_hierarchy
        setattr -unset keep_hierarchy
        flatten
        opt_expr
        opt_clean
        wreduce
        opt_expr
        opt_clean -purge
        setattr -unset src -unset hdlname
        write_json netlist.json
    run: [yosys, -q, -q, -s, count.ys]
    netlist: netlist.json

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: '"(?:[^"\\\n]|\\(?s:.))*"?'
  number: "[0-9][0-9_]*(?:\\.[0-9_]+)?|'[sS]?[bBoOdDhH][ \\t]*[0-9a-fA-FxXzZ?_]+"
  word: '[A-Za-z_$`][A-Za-z0-9_$]*|\\\S+'
  operator: '::|\*\*|<<<?|>>>?|[-+*/%&|^~!<>=?]'
  keywords: [always, and, assign, begin, buf, case, default, else, end, endcase, endfunction,
             endgenerate, endmodule, endtask, for, function, generate, genvar, if, initial, inout,
             input, integer, localparam, module, nand, negedge, nor, not, or, output, parameter,
             posedge, reg, repeat, signed, task, while, wire, xnor, xor]

# A bench passes only vectors, so there are no types to write.
notation:
  types: {}
  signature: "{name}"
  call: "{name}({})"
