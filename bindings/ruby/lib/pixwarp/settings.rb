# frozen_string_literal: true

module Pixwarp
  # The C API's objects of options, from keyword arguments.
  module Settings
    def self.warp(filter, border, canvas)
      options = CApi.pixwarpOptionsCreate
      CApi.pixwarpOptionsSetFilter(options, Arguments.choice(:filter, filter))
      CApi.pixwarpOptionsSetBorder(options, *Arguments.border(border))
      case canvas
      in nil then nil
      in :fit then CApi.pixwarpOptionsFitCanvas(options)
      in [x, y, width, height] then CApi.pixwarpOptionsSetCanvas(options, x, y, width, height)
      else raise ArgumentError, "unknown canvas #{canvas.inspect}; expected :fit or [x, y, width, height]"
      end
      options
    end

    def self.deskew(canvas:, fill:, filter:, margin: nil, max_angle: 45, orient: false, keep_depth: false)
      CApi.pixwarpDeskewOptionsCreate.tap do |options|
        CApi.pixwarpDeskewOptionsSetMaxAngle(options, max_angle)
        CApi.pixwarpDeskewOptionsSetOrient(options, orient ? 1 : 0)
        CApi.pixwarpDeskewOptionsSetCanvas(options, Arguments.choice(:canvas, canvas))
        CApi.pixwarpDeskewOptionsSetMargin(options, *Arguments.length(margin)) if margin
        CApi.pixwarpDeskewOptionsSetFill(options, *Arguments.deskew_fill(fill))
        CApi.pixwarpDeskewOptionsSetFilter(options, Arguments.choice(:filter, filter))
        CApi.pixwarpDeskewOptionsSetKeepDepth(options, keep_depth ? 1 : 0)
      end
    end

    def self.paper(size, dpi, fill, filter)
      CApi.pixwarpPaperCreate(size.to_s, dpi || 0).tap do |paper|
        CApi.pixwarpPaperSetFill(paper, *Arguments.deskew_fill(fill))
        CApi.pixwarpPaperSetFilter(paper, Arguments.choice(:filter, filter))
      end
    end

    def self.rectify(width, height, orient, focal_length)
      CApi.pixwarpRectifyOptionsCreate.tap do |options|
        CApi.pixwarpRectifyOptionsSetSize(options, width, height)
        CApi.pixwarpRectifyOptionsSetOrient(options, orient ? 1 : 0)
        CApi.pixwarpRectifyOptionsSetFocalLength(options, focal_length || 0)
      end
    end
  end
  private_constant :Settings
end
