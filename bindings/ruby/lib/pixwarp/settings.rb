# frozen_string_literal: true

module Pixwarp
  # The C API's objects of options, from keyword arguments.
  module Settings
    def self.warp(filter, fill, canvas)
      options = CApi.pixwarpOptionsCreate
      CApi.pixwarpOptionsSetFilter(options, Choices.value(:filter, filter))
      CApi.pixwarpOptionsSetFill(options, *Arguments.fill(fill))
      case canvas
      in nil | :same | :fit then CApi.pixwarpOptionsChooseCanvas(options, Choices.value(:canvas, canvas || :same))
      in [x, y, width, height] then CApi.pixwarpOptionsSetCanvas(options, x, y, width, height)
      else raise ArgumentError, "a warp's canvas is :same, :fit or [x, y, width, height], not #{canvas.inspect}"
      end
      options
    end

    def self.deskew(canvas:, fill:, filter:, margin: nil, max_angle: 45, orient: false, keep_depth: false)
      CApi.pixwarpDeskewOptionsCreate.tap do |options|
        CApi.pixwarpDeskewOptionsSetMaxAngle(options, max_angle)
        CApi.pixwarpDeskewOptionsSetOrient(options, orient ? 1 : 0)
        CApi.pixwarpDeskewOptionsSetCanvas(options, Choices.value(:canvas, canvas))
        CApi.pixwarpDeskewOptionsSetMargin(options, *Arguments.length(margin)) if margin
        CApi.pixwarpDeskewOptionsSetFill(options, *Arguments.fill(fill))
        CApi.pixwarpDeskewOptionsSetFilter(options, Choices.value(:filter, filter))
        CApi.pixwarpDeskewOptionsSetKeepDepth(options, keep_depth ? 1 : 0)
      end
    end

    def self.paper(size, dpi, fill, filter)
      CApi.pixwarpPaperCreate(size.to_s, dpi || 0).tap do |paper|
        CApi.pixwarpPaperSetFill(paper, *Arguments.fill(fill))
        CApi.pixwarpPaperSetFilter(paper, Choices.value(:filter, filter))
      end
    end

    def self.rectify(corners, width: 0, height: 0, orient: false, focal_length: nil, fill: nil, filter: :default)
      CApi.pixwarpRectifyOptionsCreate.tap do |options|
        give_corners(options, corners, orient || focal_length) unless corners == :find
        CApi.pixwarpRectifyOptionsSetSize(options, width, height)
        CApi.pixwarpRectifyOptionsSetOrient(options, orient ? 1 : 0)
        CApi.pixwarpRectifyOptionsSetFocalLength(options, focal_length || 0)
        CApi.pixwarpRectifyOptionsSetFill(options, *Arguments.fill(fill)) if fill
        CApi.pixwarpRectifyOptionsSetFilter(options, Choices.value(:filter, filter))
      end
    end

    def self.give_corners(options, corners, asks_to_estimate)
      raise ArgumentError, "orient: and focal_length: are for found corners" if asks_to_estimate

      CApi.pixwarpRectifyOptionsSetCorners(options, Arguments.pta(corners))
    end
    private_class_method :give_corners
  end
  private_constant :Settings
end
