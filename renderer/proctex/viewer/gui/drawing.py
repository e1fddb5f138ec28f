"""Draws Dear ImGui's triangles with moderngl."""

import ctypes

import moderngl
from slimgui import imgui

from proctex.gl.blending import OVER, enable_blending
from proctex.gl.program import Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library


class GuiDrawing(ResourceScope):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.gl = gl
        vertex, fragment = library("passes/viewer/gui.vert"), library("passes/viewer/gui.frag")
        self._program = self.keep(Program(gl, vertex, fragment))
        self._vertices = self.keep(gl.buffer(reserve=1024, dynamic=True))
        self._indices = self.keep(gl.buffer(reserve=1024, dynamic=True))
        content = [(self._vertices, "2f 2f 4f1", "a_position", "a_uv", "a_color")]
        self._array = self.keep(
            gl.vertex_array(self._program.handle, content, self._indices, imgui.INDEX_SIZE)
        )
        self._fonts: dict[int, moderngl.Texture] = {}
        self._lent: dict[int, moderngl.Texture] = {}
        imgui.get_io().backend_flags |= imgui.BackendFlags.RENDERER_HAS_TEXTURES

    def name_of(self, texture: moderngl.Texture) -> int:
        """What ImGui may call the texture in this frame."""
        self._lent[texture.glo] = texture
        return texture.glo

    def draw(self) -> None:
        """Ends ImGui's frame, and draws it into the window."""
        imgui.render()
        gl, frame = self.gl, imgui.get_draw_data()
        for atlas in frame.textures or ():
            self._update(atlas)
        textures, self._lent = self._fonts | self._lent, {}
        height = round(imgui.get_io().display_size[1] * frame.framebuffer_scale[1])
        frame.scale_clip_rects(frame.framebuffer_scale)
        self._program.set({"u_size": imgui.get_io().display_size})
        enable_blending(gl, OVER)
        for batch in frame.commands_lists:
            _fill(self._vertices, batch.vtx_buffer_data, batch.vtx_buffer_size * imgui.VERTEX_SIZE)
            _fill(self._indices, batch.idx_buffer_data, batch.idx_buffer_size * imgui.INDEX_SIZE)
            for command in batch.commands:
                left, top, right, bottom = map(round, command.clip_rect)
                if right > left and bottom > top and command.elem_count:
                    gl.screen.scissor = (left, height - bottom, right - left, bottom - top)
                    textures[command.tex_ref.get_tex_id()].use(0)
                    self._array.render(moderngl.TRIANGLES, command.elem_count, command.idx_offset)
        gl.screen.scissor = None  # type: ignore[assignment]
        gl.enable_only(moderngl.NOTHING)

    def release(self) -> None:
        while self._fonts:
            self._fonts.popitem()[1].release()
        super().release()

    def _update(self, atlas: imgui.TextureData) -> None:
        status = imgui.TextureStatus
        if atlas.status == status.WANT_CREATE:
            texture = self.gl.texture((atlas.width, atlas.height), 4, atlas.get_pixels())
            self._fonts[texture.glo] = texture
            atlas.set_tex_id(texture.glo)
            atlas.set_status(status.OK)
        elif atlas.status == status.WANT_UPDATES:
            self._fonts[atlas.get_tex_id()].write(atlas.get_pixels())
            atlas.set_status(status.OK)
        elif atlas.status == status.WANT_DESTROY and atlas.unused_frames:
            self._fonts.pop(atlas.get_tex_id()).release()
            atlas.set_tex_id(0)
            atlas.set_status(status.DESTROYED)


def _fill(buffer: moderngl.Buffer, address: int, length: int) -> None:
    if length:
        buffer.orphan(length)
        buffer.write(ctypes.string_at(address, length))
