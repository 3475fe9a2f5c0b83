"""Run one function of a shader on rows of numbers: GLSL through moderngl, and WGSL through wgpu."""

import os
import re
import sys
from collections.abc import Callable, Mapping
from itertools import accumulate
from tempfile import gettempdir
from typing import Any, TypeAlias

from colorconform_spec import ColorconformError

from ..extras import extra
from .source import Signature, Source

#: From packed binary32 arguments and their count, to four binary32 for each.
Kernel: TypeAlias = Callable[[bytes, int], bytes]
_ROW = 256


def _call(signature: Signature, constructor: Callable[[int], str]) -> str:
    """The function, applied to row i of the inputs."""
    total, ends = sum(signature.takes), accumulate(signature.takes)
    arguments = (
        constructor(width)
        + "("
        + ", ".join(f"conform_in[{total}*i + {at}]" for at in range(end - width, end))
        + ")"
        for width, end in zip(signature.takes, ends, strict=True)
    )
    return f"{signature.name}({', '.join(arguments)})" + ", 0.0" * (4 - signature.gives)


def _no_driver(kind: str, packages: str, error: Exception) -> ColorconformError:
    return ColorconformError(
        f"no {kind} driver was found ({str(error).strip()[:100]}). Mesa's needs no GPU: on Debian, apt-get install {packages}"
    )


class OpenGl:
    """It runs as a fragment shader, as that is what most colour code is part of."""

    _CORNERS = "#version 430\nvoid main() { gl_Position = vec4(4*(gl_VertexID & 1) - 1, 2*(gl_VertexID & 2) - 1, 0, 1); }"
    _HEAD = (
        "#version 430\n#define main conform_main\n#define texture2D texture\n#define textureCube texture\n"
        "#define gl_FragColor conform_colour\nvec4 conform_colour;\n#line 1\n"
    )
    _INTERFACE = re.compile(
        r"(?m)^[ \t]*(?:layout\s*\([^)\n]*\)[ \t]*)?(?:flat |smooth )?(?:in|out|varying|attribute)\b(?=[^(),\n]*(?:,[ \w,]*)?;)"
    )

    def __init__(self, source: Source, uniforms: Mapping[str, float]) -> None:
        self._gl, self._source, self._uniforms = (
            extra("moderngl", "shaders", "Running GLSL"),
            source,
            uniforms,
        )
        try:
            self._context = self._gl.create_standalone_context(
                require=430, **({"backend": "egl"} if sys.platform == "linux" else {})
            )
        except Exception as error:
            raise _no_driver("OpenGL 4.3", "libegl-dev libgl-dev libgl1-mesa-dri", error) from None
        self._context.gc_mode = "auto"
        self.name = str(self._context.info["GL_RENDERER"])
        self._frame = self._context.simple_framebuffer((_ROW, 1024), 1)
        self._text = self._INTERFACE.sub(
            "", re.sub(r"(?m)^[ \t]*#[ \t]*(version|extension|line).*", "", source.text)
        )
        self._program("")

    def _program(self, body: str) -> Any:
        tail = (
            "\n#undef main\nlayout(std430, binding = 0) buffer ConformIn { float conform_in[]; };\n"
            "layout(std430, binding = 1) buffer ConformOut { vec4 conform_out[]; };\n"
            f"void main() {{ int i = int(gl_FragCoord.x) + {_ROW}*int(gl_FragCoord.y); if (i < conform_out.length()) {{ {body} }} }}"
        )
        try:
            return self._context.program(
                vertex_shader=self._CORNERS, fragment_shader=self._HEAD + self._text + tail
            )
        except self._gl.Error as error:
            found = re.search(r"0[:(](\d+)\)?(?:\(\d+\))? ?: (?:preprocessor )?error:? ?(.*)", str(error))
            place, problem = (int(found[1]), found[2]) if found else (1, " ".join(str(error).split()))
            raise ColorconformError(
                f"{self._source.origin(place)}: it does not compile: {problem[:300]}"
            ) from None

    def kernel(self, signature: Signature) -> Kernel:
        program = self._program(
            f"conform_out[i] = vec4({_call(signature, lambda n: f'vec{n}' if n > 1 else 'float')});"
        )
        for name in self._uniforms.keys() & set(program):
            program[name].value = self._uniforms[name]
        triangle = self._context.vertex_array(program, [])

        def run(data: bytes, count: int) -> bytes:
            buffers = self._context.buffer(data), self._context.buffer(reserve=16 * count)
            for binding, buffer in enumerate(buffers):
                buffer.bind_to_storage_buffer(binding)
            self._frame.use()
            self._frame.viewport = 0, 0, min(count, _ROW), -(-count // _ROW)
            triangle.render(vertices=3)
            self._context.finish()
            return bytes(buffers[1].read())

        return run


class WebGpu:
    def __init__(self, source: Source, uniforms: Mapping[str, float]) -> None:
        self._gpu, self._source = extra("wgpu", "shaders", "Running WGSL"), source
        os.environ.setdefault(
            "XDG_RUNTIME_DIR", gettempdir()
        )  # or a machine with no display is told of an error
        try:
            adapter = self._gpu.gpu.request_adapter_sync()
            self._device = adapter.request_device_sync()
        except Exception as error:
            raise _no_driver("WebGPU", "mesa-vulkan-drivers", error) from None
        self.name = str(adapter.info["device"])
        self._module("")

    def _module(self, tail: str) -> Any:
        try:
            return self._device.create_shader_module(code=f"{self._source.text}\n{tail}")
        except self._gpu.GPUError as error:
            line, problem = (re.search(each, str(error)) for each in (r"─ [^:\n]*:(\d+):\d+", r"error: (.*)"))
            place = self._source.origin(int(line[1]) if line else 1)
            raise ColorconformError(
                f"{place}: it does not compile: {(problem[1] if problem else str(error))[:300]}"
            ) from None

    def kernel(self, signature: Signature) -> Kernel:
        device, usage = self._device, self._gpu.BufferUsage
        module = self._module(
            "@group(0) @binding(100) var<storage, read> conform_in: array<f32>;\n"
            "@group(0) @binding(101) var<storage, read_write> conform_out: array<vec4f>;\n"
            "@compute @workgroup_size(64) fn conform_main(@builtin(global_invocation_id) id: vec3u) { let i = id.x;\n"
            f"if (i < arrayLength(&conform_out)) {{ conform_out[i] = vec4f({_call(signature, lambda n: f'vec{n}f' if n > 1 else 'f32')}); }} }}"
        )
        pipeline = device.create_compute_pipeline(
            layout="auto", compute={"module": module, "entry_point": "conform_main"}
        )

        def run(data: bytes, count: int) -> bytes:
            given = device.create_buffer_with_data(data=data, usage=usage.STORAGE)
            got = device.create_buffer(size=16 * count, usage=usage.STORAGE | usage.COPY_SRC)
            entries = [
                {"binding": at, "resource": {"buffer": each}} for at, each in enumerate((given, got), 100)
            ]
            encoder = device.create_command_encoder()
            work = encoder.begin_compute_pass()
            work.set_pipeline(pipeline)
            work.set_bind_group(
                0, device.create_bind_group(layout=pipeline.get_bind_group_layout(0), entries=entries)
            )
            work.dispatch_workgroups(-(-count // 64))
            work.end()
            device.queue.submit([encoder.finish()])
            return bytes(device.queue.read_buffer(got))

        return run
